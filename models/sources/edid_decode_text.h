#pragma once

#include "models/pasted/found_display.h"
#include "models/pasted/pasted_text.h"

namespace panelbench {

// The EDID's ranges, as far as they hold the timing's own mode. One that shuts it out is a mistake,
// which is noted.
void apply_edid_ranges(const TimingLimits& ranges, FoundTiming& timing);

// Adds what edid-decode, MonInfo, parse-edid or Xorg print of an EDID beside its timings: ranges,
// depth, size, interface and name. `first` and `end` are indices of `lines`.
void read_decoded_edid(const Lines& lines, std::size_t first, std::size_t end, Display& display);

}  // namespace panelbench
