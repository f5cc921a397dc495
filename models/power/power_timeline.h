#pragma once

#include <map>
#include <optional>
#include <vector>

#include "models/power/power_meter.h"

namespace panelbench {

// What a PowerMeter was told.
struct PowerRecord {
  RailSlopes slopes;
  PinSet connected = kPowerPins;
  std::optional<Time> switched_off;
  Spans vdd_enable;
  Spans vled_enable;
  Spans pwm;
  Spans backlight_enable;
  Spans inputs_driven;
  Spans video;
  std::vector<Time> vled_steps_up;
  std::vector<Time> vled_steps_down;
  std::map<EdpEvent, std::vector<Time>> edp_events;

  bool has(PinSet needed) const { return (connected & needed) == needed; }
};

// Stands for the backlight's enable, or for the PWM where that is its only control.
constexpr PinSet kLightPin = kBacklightPin << 1;
constexpr const char* kPinMissing = "a pin that it needs is not connected";

struct Rail {
  Rail(const Spans& enabled, Milliseconds rise, Milliseconds fall)
      : model(enabled, rise, fall), on(model.above(kRailOn)), good(model.above(kRailGood)) {}

  LoadSwitch model;
  Spans on;
  Spans good;
};

// The record, and what follows from it.
struct PowerTimeline {
  const PowerRecord& pins;
  Time end;
  Rail vdd;
  Rail vled;
  Spans pwm_running;

  // How long a span has lasted by the end of the run.
  Time length(Span span) const { return std::min(span.end, end) - span.start; }
};

// Each row of the panel's power sequence table.
Checks judge_power_steps(const PowerTimeline& timeline, const PowerLimits& limits, bool edp);

// From the first rising edge of each burst of pulses to its last falling edge.
Spans pwm_envelope(const PowerRecord& pins, const BacklightLimits& limits, Time end);
Checks judge_pwm(const PowerTimeline& timeline, const BacklightLimits& limits);

}  // namespace panelbench
