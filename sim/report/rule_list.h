#pragma once

#include <string>

namespace panelbench {

// The table of rules: for a terminal, as a JSON array, and as the manual has it.
std::string rules_as_text();
std::string rules_as_json();
std::string rules_as_markdown();

}  // namespace panelbench
