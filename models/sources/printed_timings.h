#pragma once

#include "models/pasted/found_display.h"
#include "models/pasted/pasted_text.h"

namespace panelbench {

// Modelines, and what xrandr, modetest, kmsprint, fbset, edid-decode and the DRM and Xorg logs
// print.
FoundTimings find_printed_timings(const Lines& lines);

}  // namespace panelbench
