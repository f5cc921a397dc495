#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace panelbench {

// The numbers of a C expression, a C list or a device tree's cells. Empty if it is anything else.
std::vector<double> evaluate_cells(std::string_view value,
                                   const std::map<std::string, std::string>& macros);

}  // namespace panelbench
