#pragma once

#include <optional>

#include "models/datasheet/timing_rows.h"
#include "models/pasted/found_display.h"

namespace panelbench {

// What the rest of the datasheet says, by which the table's way of counting is known.
struct TimingEvidence {
  std::optional<std::pair<int, int>> pixels;
  std::string pixels_quote;
  std::optional<Mode> edid_mode;
};

// The table's limits, per pixel, and its typical mode; `problem` names the figures that the mode
// lacks. Quotes, errata and what is left out go to `facts`.
FoundTiming draft_timing(TimingRows rows, const TimingEvidence& evidence, PanelFacts& facts);

}  // namespace panelbench
