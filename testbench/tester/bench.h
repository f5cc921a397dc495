#pragma once

#include "sim/harness/scenario.h"
#include "sim/tester/simulate.h"
#include "testbench/support/small_panel.h"
#include "testbench/support/support.h"

namespace panelbench {

// A small panel whose every step takes a millisecond or two, with no limits on them.
struct QuickBench {
  explicit QuickBench(LinkKind link = LinkKind::kLvds, const std::string& like = "B156XTN02.0")
      : QuickBench(small_panel(like, link)) {}

  explicit QuickBench(const Panel& panel) : plan(nominal_plan(panel)), setup(bench_setup(plan)) {
    plan.panel.power.steps.clear();
    setup.panel.slopes = {kSlope, kSlope, kSlope, kSlope};
    TesterConfig& c = setup.config;
    c.vdd_settle_ms = c.powered_to_video_ms = c.vled_to_pwm_ms = c.video_end_to_vdd_ms = 1;
    c.video_to_vled_ms = c.pwm_to_enable_ms = c.enable_to_pwm_ms = c.pwm_to_vled_ms = 2;
    c.vled_to_video_end_ms = c.off_ms = 2;
  }

  Report run(const Scenario& scenario) const { return simulate(plan, setup, scenario); }

  static constexpr Milliseconds kSlope{0.2};
  RunPlan plan;
  BenchSetup setup;
};

inline bool becomes(Harness& harness, const sc_core::sc_signal<bool>& pin, bool level,
                    double within_ms = 100) {
  return harness.pause_until([&] { return pin.read() == level; }, Milliseconds(within_ms));
}

inline std::string reply(Harness& harness, const std::string& line) {
  return harness.command(line).value_or("no reply");
}

inline std::vector<std::string> failures(const Report& report) {
  return checks_with(Status::kFail, report.checks);
}

// The bits of the tester's leds_o.
enum Led {
  kVddLed,
  kVideoLed,
  kBacklightLed,
  kTroubleLed,
  kEdidLed,
  kSlidesLed,
  kLockLed,
  kHeartbeatLed
};

inline bool lit(const Harness& harness, Led led) {
  return (harness.pins.leds.read() >> led & 1) != 0;
}

}  // namespace panelbench
