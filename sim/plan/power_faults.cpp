// A fault for each bound that a datasheet puts on the source's power sequence and backlight.

#include <fmt/core.h>

#include <algorithm>

#include "models/common/input_error.h"
#include "sim/plan/bench_setup.h"
#include "sim/plan/fault.h"

namespace panelbench {
namespace {

enum class Bound { kShort, kLong };

using Timer = std::uint32_t TesterConfig::*;
using Slope = Milliseconds RailSlopes::*;
using Breach = std::function<void(double bound_ms, BenchSetup&)>;

double published(std::optional<double> bound, const RunPlan& plan, const std::string& what) {
  if (!bound) {
    throw InputError(fmt::format("{} publishes no {}, so there is no limit for this fault to break",
                                 plan.panel.name, what));
  }
  return *bound;
}

// Half the minimum, or a quarter beyond the maximum.
Fault step_fault(PowerStep step, Bound bound, std::string description, Breach breach) {
  const std::string rule = "power." + name_of(step);
  std::string name = name_of(step) + (bound == Bound::kShort ? "-short" : "-long");
  std::replace(name.begin(), name.end(), '_', '-');
  const auto prepare = [=, breach = std::move(breach)](const RunPlan& plan, BenchSetup& setup) {
    const auto row = plan.panel.power.steps.find(step);
    const Limit limit = row == plan.panel.power.steps.end() ? Limit{} : row->second.ms;
    breach(bound == Bound::kShort ? published(limit.min, plan, "minimum for " + rule) / 2
                                  : published(limit.max, plan, "maximum for " + rule) * 1.25,
           setup);
  };
  return {name, std::move(description), FaultNeeds::kPowerCycle, rule, prepare};
}

Breach with_slope(Slope slope) {
  return [slope](double ms, BenchSetup& setup) {
    if (ms == 0) throw InputError("this panel's minimum is 0 ms, which no slope can break");
    setup.panel.slopes.*slope = Milliseconds(ms);
  };
}

Breach with_timer(Timer timer, double allowance_ms = 0) {
  return [=](double ms, BenchSetup& setup) {
    setup.config.*timer = std::clamp(std::ceil(ms + allowance_ms), 0., 65535.);
  };
}

// A minimum of 0 ms can be broken only by the wrong order, which the sequencer never gives.
Breach with_wiring(bool ControlPins::*pin, bool ControlPins::*driven_by) {
  return [=](double /*ms*/, BenchSetup& setup) {
    setup.miswire = [=](ControlPins& pins) { pins.*pin = pins.*driven_by; };
  };
}

Fault wiring_fault(std::string name, std::string description, std::string rule, Breach breach) {
  return {std::move(name), std::move(description), FaultNeeds::kPowerCycle, std::move(rule),
          [breach = std::move(breach)](const RunPlan&, BenchSetup& setup) { breach(0, setup); }};
}

void force_pwm(TesterConfig& config, double hz) {
  config.pwm_hz = config.pwm_min_hz = config.pwm_max_hz = std::clamp(hz, 1., 65535.);
}

void force_duty(TesterConfig& config, double percent) {
  if (percent < 1) throw InputError("this panel takes the lowest duty that the tester can make");
  config.brightness = config.brightness_min = percent;
}

std::vector<Fault> backlight_faults() {
  const auto needs = FaultNeeds::kPowerCycle;
  return {
      {"pwm-slow", "The backlight's PWM is too slow", needs, "backlight.pwm_frequency",
       [](const RunPlan& plan, BenchSetup& setup) {
         const double least =
             published(plan.panel.backlight.pwm_hz.min, plan, "least PWM frequency");
         force_pwm(setup.config, least * 0.9);
       }},
      {"pwm-fast", "The backlight's PWM is too fast", needs, "backlight.pwm_frequency",
       [](const RunPlan& plan, BenchSetup& setup) {
         const double most =
             published(plan.panel.backlight.pwm_hz.max, plan, "greatest PWM frequency");
         force_pwm(setup.config, most * 1.1);
       }},
      {"duty-low", "The backlight's duty is too low", needs, "backlight.duty",
       [](const RunPlan& plan, BenchSetup& setup) {
         force_duty(setup.config,
                    published(plan.panel.backlight.duty_percent.min, plan, "least duty") - 1);
       }},
      {"pwm-fast-at-low-duty", "A PWM frequency that is allowed only at a higher duty", needs,
       "backlight.duty",
       [](const RunPlan& plan, BenchSetup& setup) {
         const BacklightLimits& limits = plan.panel.backlight;
         force_pwm(setup.config,
                   published(limits.low_duty_max_hz, plan, "limit for a low duty") * 1.5);
         force_duty(setup.config, limits.low_duty_below_percent.value_or(0) - 1);
         setup.config.low_brightness = 0;
       }},
  };
}

}  // namespace

std::vector<Fault> power_faults() {
  using Step = PowerStep;
  using Config = TesterConfig;
  using Pins = ControlPins;
  constexpr Bound kShort = Bound::kShort;
  constexpr Bound kLong = Bound::kLong;
  const Breach vdd_from_vled = with_wiring(&Pins::vdd_enable, &Pins::vled_enable);
  const Breach enable_from_vdd = with_wiring(&Pins::backlight_enable, &Pins::vdd_enable);
  // These waits are only part of their intervals.
  constexpr double kOtherStepsMs = -40;

  std::vector<Fault> faults{
      step_fault(Step::kVddRise, kShort, "VDD rises too fast", with_slope(&RailSlopes::vdd_rise)),
      step_fault(Step::kVddRise, kLong, "VDD rises too slowly", with_slope(&RailSlopes::vdd_rise)),
      step_fault(Step::kVddToVideo, kShort, "Video starts before VDD is up", vdd_from_vled),
      step_fault(Step::kVddToVideo, kLong, "Video starts too long after VDD",
                 with_timer(&Config::powered_to_video_ms)),
      step_fault(Step::kVideoToBacklight, kShort, "The backlight comes too soon after video",
                 with_timer(&Config::video_to_vled_ms, kOtherStepsMs)),
      step_fault(Step::kVledRise, kShort, "VLED rises too fast",
                 with_slope(&RailSlopes::vled_rise)),
      step_fault(Step::kVledRise, kLong, "VLED rises too slowly",
                 with_slope(&RailSlopes::vled_rise)),
      step_fault(Step::kVledToPwm, kShort, "PWM starts too soon after VLED",
                 with_timer(&Config::vled_to_pwm_ms)),
      step_fault(Step::kPwmToEnable, kShort, "Backlight enable comes too soon after PWM",
                 with_timer(&Config::pwm_to_enable_ms)),
      step_fault(Step::kPwmToEnable, kLong, "Backlight enable comes too long after PWM",
                 with_timer(&Config::pwm_to_enable_ms)),
      step_fault(Step::kEnableToPwmStop, kShort, "PWM stops before backlight enable falls",
                 with_wiring(&Pins::backlight_enable, &Pins::vled_enable)),
      step_fault(Step::kEnableToPwmStop, kLong, "PWM runs on too long after backlight enable",
                 with_timer(&Config::enable_to_pwm_ms)),
      step_fault(Step::kPwmStopToVled, kShort, "VLED falls too soon after PWM",
                 with_timer(&Config::pwm_to_vled_ms)),
      step_fault(Step::kVledFall, kShort, "VLED falls too fast",
                 with_slope(&RailSlopes::vled_fall)),
      step_fault(Step::kVledFall, kLong, "VLED falls too slowly",
                 with_slope(&RailSlopes::vled_fall)),
      step_fault(Step::kBacklightToVideoEnd, kShort, "Video ends too soon after the backlight",
                 with_timer(&Config::vled_to_video_end_ms, kOtherStepsMs)),
      step_fault(Step::kVideoEndToVdd, kShort, "VDD falls before video ends", vdd_from_vled),
      step_fault(Step::kVideoEndToVdd, kLong, "VDD stays up too long after video",
                 with_timer(&Config::video_end_to_vdd_ms)),
      step_fault(Step::kVddFall, kLong, "VDD falls too slowly", with_slope(&RailSlopes::vdd_fall)),
      step_fault(Step::kVddOff, kShort, "VDD comes back too soon", with_timer(&Config::off_ms)),
      step_fault(Step::kVledStepUp, kShort, "VLED jumps up when the adapter is plugged in",
                 with_slope(&RailSlopes::vled_step)),
      step_fault(Step::kVledStepDown, kShort, "VLED jumps down when the adapter is pulled out",
                 with_slope(&RailSlopes::vled_step)),
      wiring_fault("driven-while-off", "The link is driven while VDD is off",
                   "power.inputs_while_off", vdd_from_vled),
      wiring_fault("enable-before-vled", "Backlight enable is wired to VDD's switch", "power.order",
                   enable_from_vdd),
      {"backlight-without-video", "The whole backlight is wired to VDD's switch",
       FaultNeeds::kPowerCycle, "backlight.on_valid_video",
       [](const RunPlan&, BenchSetup& setup) {
         setup.miswire = [](Pins& pins) {
           pins.vled_enable = pins.pwm = pins.backlight_enable = pins.vdd_enable;
         };
       }},
  };
  for (Fault& fault : backlight_faults()) faults.push_back(std::move(fault));
  return faults;
}

}  // namespace panelbench
