#pragma once

#include <vector>

#include "models/description/panel.h"

namespace panelbench {

// How far a mode is from another, as a weighted sum of relative errors.
double mode_distance(const Mode& mode, const Mode& nominal);

// Modes worth judging at this clock, the most wanted first: `nominal` itself if its frame rate
// barely moves, then the nearest with other totals. Horizontal totals are multiples of `h_step`.
// No mode is slower than the panel's least frame rate or, if it publishes none, than `nominal`.
std::vector<Mode> modes_at_clock(Hertz pixel_clock, const Mode& nominal, const TimingLimits& limits,
                                 int h_step);

}  // namespace panelbench
