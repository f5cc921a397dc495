#include "sim/tester/simulate.h"

#include "models/description/drivable_mode.h"
#include "sim/harness/scenario.h"
#include "sim/tester/edp_engines.h"
#include "sim/tester/lvds_engines.h"

namespace panelbench {

RunPlan nominal_plan(const Panel& panel) {
  RunPlan plan{panel, panel.link};
  plan.mode = drivable_mode(panel, plan.link, plan.notes);
  plan.pattern.pattern = &all_patterns().front();
  return plan;
}

void require_runnable(const RunPlan& plan) { bench_setup(plan); }

Report simulate(const RunPlan& plan) {
  return simulate(plan, bench_setup(plan), standard_scenario);
}

Report simulate(const RunPlan& plan, const BenchSetup& setup, const Scenario& scenario) {
  prepare_kernel();
  Harness harness("harness", plan, setup, scenario);
  if (plan.link.is_edp()) {
    return plan.engine == Engine::kFast ? run_edp_fast(harness) : run_edp_pins(harness);
  }
  return plan.engine == Engine::kFast ? run_lvds_fast(harness) : run_lvds_pins(harness);
}

}  // namespace panelbench
