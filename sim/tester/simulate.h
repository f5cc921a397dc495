#pragma once

#include <functional>

#include "models/findings/report.h"
#include "sim/plan/run_plan.h"

namespace panelbench {

class Harness;
struct BenchSetup;

// A plan for the panel's own link and nominal mode, with colour bars.
RunPlan nominal_plan(const Panel& panel);

// Throws InputError if the plan cannot be run, without simulating anything.
void require_runnable(const RunPlan& plan);

// Runs the RTL into the virtual panel. A process can do this once.
Report simulate(const RunPlan& plan);
Report simulate(const RunPlan& plan, const BenchSetup& setup,
                const std::function<void(Harness&)>& scenario);

}  // namespace panelbench
