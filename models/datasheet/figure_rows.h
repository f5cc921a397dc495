#pragma once

#include <string>
#include <vector>

#include "models/datasheet/sheet.h"
#include "models/datasheet/sheet_values.h"
#include "models/description/panel.h"

namespace panelbench {

// A line of a table that bounds something.
struct FigureRow {
  const SheetLine* line = nullptr;
  int table = 0;        // counts the headings of columns; 0 where there is none
  std::string label;    // what stands before the figures, in lower case
  std::string remark;   // and after them
  std::string heading;  // the lines without figures just above it
  Limit limit;          // in Hz or ms, where it has such a unit
  Dimension dimension = Dimension::kNone;
  std::string problem;  // why its figures cannot be used, if they cannot
  bool open = false;    // some are "TBD" or a formula
  bool lone = false;    // it has one figure in no column, which is given as the typical one
};

std::vector<FigureRow> find_figure_rows(const Sheet& sheet);

}  // namespace panelbench
