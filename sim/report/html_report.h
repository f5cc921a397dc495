#pragma once

#include <string>

#include "models/findings/report.h"

namespace panelbench {

// One page that needs no other file and runs no script.
std::string html_report(const Report& report);

}  // namespace panelbench
