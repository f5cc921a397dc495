#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace panelbench {

// The words of each command, without quotes and braces. A [command] stays one word, with its
// brackets. Nothing is run or substituted, and a backslash stays, since it is usually in a path.
std::vector<std::vector<std::string>> tcl_commands(std::string_view script);

}  // namespace panelbench
