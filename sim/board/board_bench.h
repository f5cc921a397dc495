#pragma once

#include "models/findings/report.h"
#include "sim/board/board_model.h"
#include "sim/harness/scenario.h"
#include "sim/plan/board_plan.h"

namespace panelbench {

// Runs a model of the board's top into the virtual panel, pin by pin. A process can do this once.
Report simulate_board(const BoardModel& model, const RunPlan& run, const BenchSetup& setup,
                      const Scenario& scenario = standard_scenario);

}  // namespace panelbench
