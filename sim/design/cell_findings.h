#pragma once

#include <string>
#include <vector>

#include "models/findings/report.h"
#include "sim/primitives/pll_record.h"

namespace panelbench {

// The pll.* and design.cell_* rules, from what the cells' models saw.
void report_cells(const std::vector<PllRecord>& plls, const std::vector<CellComplaint>& complaints,
                  Report& report);

// For a run without video: a line for each PLL, and for each cell that is set wrongly.
std::vector<std::string> cell_clues(const std::vector<PllRecord>& plls,
                                    const std::vector<CellComplaint>& complaints);

}  // namespace panelbench
