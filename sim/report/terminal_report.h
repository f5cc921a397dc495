#pragma once

#include <string>

#include "models/findings/report.h"

namespace panelbench {

// A table of measured value, limits and margin, then the cause of each failure and the verdict.
std::string terminal_report(const Report& report, bool colour);

// That table alone.
std::string check_table(const Checks& checks, bool colour);

// The verdict and the measured mode, on one line.
std::string summary_line(const Report& report, bool colour);

}  // namespace panelbench
