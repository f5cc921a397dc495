#include "sim/tester/simulate_with_waves.h"

#include <semaphore.h>

#include <new>

#include "models/common/input_error.h"
#include "sim/io/workers.h"
#include "sim/waves/wave_recorder.h"

namespace panelbench {

Report simulate_with_waves(const RunPlan& plan,
                           const std::function<Report(const RunPlan&)>& simulate) {
  if (!plan.waves) return simulate(plan);

  struct Orders {
    sem_t given;
    Span window;
    Time marker;
    bool show_whole_run;
  };
  auto& orders = *new (shared_memory(sizeof(Orders))) Orders{};
  sem_init(&orders.given, 1, 0);

  // It must start now: a process that has run SystemC cannot run it again, nor can its children.
  Worker repeat([&]() -> std::vector<std::string> {
    while (sem_wait(&orders.given) != 0) continue;
    RunPlan again = plan;
    again.waves = {plan.waves->path, orders.window, orders.marker, orders.show_whole_run};
    simulate(again);
    return {""};
  });

  Report report = simulate(plan);
  if (const auto request = round_first_violation(*plan.waves, report, plan.mode)) {
    orders.window = *request->window;
    orders.marker = *request->marker;
    orders.show_whole_run = request->show_whole_run;
    sem_post(&orders.given);
    const WorkResult result = repeat.wait();
    if (!result.error.empty()) throw InputError(result.error);
  }
  return report;
}

}  // namespace panelbench
