#pragma once

#include "models/description/panel.h"
#include "models/findings/check.h"
#include "models/meter/readings.h"
#include "models/receiver/pixel_sink.h"

namespace panelbench {

// Clock, rate, size, blanking, de.* and sync.*. `wires` are those of kSampleControls that exist.
Checks judge_timing(const Panel& panel, const TimingReadings& readings, Sample wires);

// What the panel would say of a clean signal in this mode: the same rules, less de.*.
Checks judge_mode(const Panel& panel, const Mode& mode);

}  // namespace panelbench
