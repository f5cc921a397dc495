#pragma once

#include <exception>
#include <functional>
#include <optional>

#include "models/virtual_panel.h"
#include "sim/harness/kernel.h"
#include "sim/harness/serial_terminal.h"
#include "sim/harness/slow_pins.h"
#include "sim/plan/bench_setup.h"
#include "sim/waves/wave_recorder.h"

namespace panelbench {

class Harness;

// What the person at the bench does, from just after the power-on reset. The run ends with it.
using Scenario = std::function<void(Harness&)>;

// Everything round a tester but the video path: the virtual panel on the slow pins, a PLL's lock
// signal, a terminal, and the person. An engine joins a model of the RTL to `pins` and `panel()`.
class Harness : public sc_core::sc_module {
 public:
  SC_HAS_PROCESS(Harness);
  Harness(const sc_core::sc_module_name& name, const RunPlan& plan, BenchSetup setup,
          Scenario scenario);

  SlowPins pins;
  SerialTerminal terminal{"terminal", pins};

  const RunPlan& plan() const { return plan_; }
  const BenchSetup& setup() const { return setup_; }
  VirtualPanel& panel() { return panel_; }
  WaveRecorder* waves() { return waves_ ? &*waves_ : nullptr; }

  // Runs the scenario. `drain` then hands the panel what the engine still holds.
  Report run(const std::function<void()>& drain);
  // An engine's process calls its work through this, so that an exception comes out of run().
  void guarded(const std::function<void()>& work);

  // For scenarios: each takes simulated time.
  static void pause(Milliseconds time);
  // Looks every 50 us. Returns false if the time ran out.
  bool pause_until(const std::function<bool()>& condition, Milliseconds at_most);
  static void press(sc_core::sc_signal<bool>& button, Milliseconds held = Milliseconds(12));
  // Types a line and returns the reply, without echo or prompt; nothing if no prompt followed.
  std::optional<std::string> command(const std::string& line);
  // The video clock stops, and its PLL says so, until this is called with false.
  void lose_lock(bool lost);

  Milliseconds expected_duration{1};  // for the progress shown
  Checks extra_checks;
  std::vector<std::string> console_log;

 private:
  void play();
  void lock_pll();
  void feed_power_meter();
  void serve_ddc();
  void record_waves();

  const RunPlan& plan_;
  BenchSetup setup_;
  Scenario scenario_;
  std::optional<WaveRecorder> waves_;
  VirtualPanel panel_;
  std::vector<std::pair<int, const sc_core::sc_signal<bool>*>> recorded_pins_;
  std::array<int, 4> power_waves_{};
  sc_core::sc_signal<bool> lock_lost_{"lock_lost"};
  sc_core::sc_event ddc_due_;
  std::exception_ptr failure_;
};

}  // namespace panelbench
