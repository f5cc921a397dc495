#pragma once

#include <map>
#include <string>
#include <vector>

#include "models/datasheet/figure_rows.h"

namespace panelbench {

// A figure of the timing table, as printed.
struct PrintedFigure {
  Limit limit;
  std::string quote;
  bool includes_sync = false;  // a back porch that says so
};

// By "pixel_clock", "frame_rate", "line_rate", and "h_" or "v_" with "active", "total", "blank",
// "front", "sync" or "back".
struct TimingRows {
  std::map<std::string, PrintedFigure> figures;
  std::vector<std::string> left_out;
  int count = 0;        // of the rows that are a timing table's, readable or not
  bool headed = false;  // by min, typ and max
  long line = 0;
};

// Of tables for several sizes, the one for `width`, if that is known, is taken.
TimingRows find_timing_rows(const std::vector<FigureRow>& rows, int width);

}  // namespace panelbench
