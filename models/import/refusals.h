#pragma once

#include <string>
#include <string_view>

namespace panelbench {

// For bytes in which no display was found: what they seem to be, and what to give instead.
std::string why_no_display(std::string_view bytes);

}  // namespace panelbench
