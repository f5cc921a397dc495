#pragma once

#include <string>

#include "models/findings/report.h"

namespace panelbench {

// One JSON object, indented, with no new line at its end.
std::string json_report(const Report& report);

}  // namespace panelbench
