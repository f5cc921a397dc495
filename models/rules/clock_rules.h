#pragma once

#include <vector>

#include "models/findings/report.h"
#include "models/meter/readings.h"
#include "models/receiver/clock_edges.h"

namespace panelbench {

// Holds single cycles and short windows to pixel_clock, which the report has already, and adds
// clock.steady and, on a parallel link, clock.duty and clock.runts.
void judge_clock_edges(const ClockEdges& clock, Report& report);

// lvds.clock_rate, from the report's link clock.
Check judge_lvds_rate(const Panel& panel, const Report& report);

// Fails at the first outage.
Check judge_outages(const char* rule, std::vector<Outage> outages);

}  // namespace panelbench
