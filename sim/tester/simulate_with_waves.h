#pragma once

#include <functional>

#include "models/findings/report.h"
#include "sim/plan/run_plan.h"

namespace panelbench {

// Runs `simulate`, and puts the plan's waves, if it has any, round the first violation. Its time is
// known only at the end, so a failing run is repeated in a second process, with the same result.
Report simulate_with_waves(const RunPlan& plan,
                           const std::function<Report(const RunPlan&)>& simulate);

}  // namespace panelbench
