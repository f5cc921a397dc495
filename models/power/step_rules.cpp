#include <fmt/core.h>

#include <algorithm>

#include "models/power/power_timeline.h"

namespace panelbench {
namespace {

// The readings of one row of the table. Edges in the wrong order give a negative one.
class StepReadings {
 public:
  StepReadings(const PowerTimeline& timeline, const Limit& limit)
      : timeline_(timeline), limit_(limit) {}

  void add(Time from, Time to) {
    constexpr double kRoundingMs = 1e-6;
    values.add(Milliseconds(to - from).count(), {std::max(from, to)}, kRoundingMs);
  }

  // The second edge never came. That is a reading once the wait has outlasted the maximum.
  void add_wait(Span wait) {
    const Time waited = timeline_.length(wait);
    if (limit_.max && Milliseconds(waited).count() > *limit_.max)
      add(wait.start, wait.start + waited);
  }

  // The second edge came without the first: negative, by as long as the first was missed.
  void add_orphan(Span span) {
    add(span.start + std::max(timeline_.length(span), to_time(Milliseconds(0.001))), span.start);
  }

  // From each start of `outer` to the first start of `inner`, which should lie within it.
  void add_leads(const Spans& outer, const Spans& inner) {
    for (const Span span : outer) {
      const Spans within = overlapping(inner, span);
      within.empty() ? add_wait(span) : add(span.start, within.front().start);
    }
    for (const Span span : inner) {
      if (overlapping(outer, span).empty()) add_orphan(span);
    }
  }

  // From the last end of `inner` to each end of `outer`.
  void add_trails(const Spans& outer, const Spans& inner) {
    for (const Span span : outer) {
      const Spans within = overlapping(inner, span);
      if (within.empty()) continue;
      const Span last = within.back();
      if (span.ended()) {
        add(last.ended() ? last.end : std::max(timeline_.end, span.end), span.end);
      } else if (last.ended()) {
        add_wait({last.end});
      }
    }
  }

  // From the start of each span to the first such event within it.
  void add_delays(const Spans& spans, EdpEvent event) {
    for (const Span span : spans) {
      const Time time = next_event(event, span.start);
      span.holds(time) ? add(span.start, time) : add_wait(span);
    }
  }

  // From the latest `event` of the same power cycle to each of `later`, the first only.
  void add_since(EdpEvent event, const Spans& later) {
    Time used = kNever;
    for (const Span span : later) {
      const Spans cycle =
          overlapping(timeline_.pins.vdd_enable, {span.start, span.start + Time(1)});
      Time cause = next_event(event, cycle.empty() ? span.start : cycle.front().start);
      while (cause < span.start && next_event(event, cause + Time(1)) <= span.start) {
        cause = next_event(event, cause + Time(1));
      }
      if (cause == kNever) {
        add_orphan(span);
      } else if (cause != used) {
        add(cause, span.start);
      }
      used = cause;
    }
  }

  // From each such event to the next.
  Spans between(EdpEvent event) const {
    Spans spans;
    for (Time time = next_event(event, Time::min()); time != kNever; time = spans.back().end) {
      spans.push_back({time, next_event(event, time + Time(1))});
    }
    return spans;
  }

  Extremes values;

 private:
  Time next_event(EdpEvent event, Time from) const {
    const auto times = timeline_.pins.edp_events.find(event);
    if (times == timeline_.pins.edp_events.end()) return kNever;
    const auto found = std::lower_bound(times->second.begin(), times->second.end(), from);
    return found == times->second.end() ? kNever : *found;
  }

  const PowerTimeline& timeline_;
  const Limit& limit_;
};

void measure_off_times(const PowerTimeline& timeline, StepReadings& readings) {
  const PowerRecord& pins = timeline.pins;
  const Spans& on = timeline.vdd.on;
  if (pins.switched_off && !on.empty()) {
    const Time decay = to_time(LoadSwitch::whole_swing(pins.slopes.vdd_fall) * (1 - kRailOn));
    readings.add(std::min(*pins.switched_off + decay, on.front().start), on.front().start);
  }
  for (std::size_t i = 0; i < on.size(); ++i) {
    if (i > 0) readings.add(on[i - 1].end, on[i].start);
    // Switched on again before the rail had fallen to 10 %: no off time at all.
    const Spans enables = overlapping(pins.vdd_enable, on[i]);
    if (enables.size() > 1) readings.add(enables[1].start, enables[1].start);
  }
}

void measure_vled_steps(const std::vector<Time>& starts, Milliseconds slope,
                        StepReadings& readings) {
  for (const Time start : starts) readings.add(start, start + to_time(slope));
}

enum class StepKind { kPins, kModelledSlope, kAdapter, kEdpSource, kEdpSink };

struct StepRule {
  PowerStep step;
  StepKind kind;
  PinSet needs;
  void (*measure)(const PowerTimeline& t, StepReadings& r);
};

using T = const PowerTimeline&;
using R = StepReadings&;

// In the order of a power cycle.
constexpr StepRule kStepRules[] = {
    {PowerStep::kVddRise, StepKind::kModelledSlope, kVddPin,
     [](T t, R r) { r.add_leads(t.vdd.on, t.vdd.good); }},
    {PowerStep::kVddToBlack, StepKind::kEdpSink, kVddPin,
     [](T t, R r) { r.add_delays(t.vdd.on, EdpEvent::kBlackVideo); }},
    {PowerStep::kVddToHpd, StepKind::kEdpSink, kVddPin,
     [](T t, R r) { r.add_delays(t.vdd.on, EdpEvent::kHpdHigh); }},
    {PowerStep::kHpdToTraining, StepKind::kEdpSource, 0,
     [](T, R r) { r.add_since(EdpEvent::kHpdHigh, r.between(EdpEvent::kTrainingStart)); }},
    {PowerStep::kTraining, StepKind::kEdpSource, 0,
     [](T, R r) { r.add_delays(r.between(EdpEvent::kTrainingStart), EdpEvent::kTrainingEnd); }},
    {PowerStep::kLinkIdle, StepKind::kEdpSource, 0,
     [](T t, R r) { r.add_since(EdpEvent::kTrainingEnd, t.pins.video); }},
    {PowerStep::kVddToVideo, StepKind::kPins, kVddPin,
     [](T t, R r) { r.add_leads(t.vdd.good, t.pins.video); }},
    {PowerStep::kVideoToDisplay, StepKind::kEdpSink, 0,
     [](T t, R r) { r.add_delays(t.pins.video, EdpEvent::kVideoOnDisplay); }},
    {PowerStep::kVideoToBacklight, StepKind::kPins, kLightPin,
     [](T t, R r) { r.add_leads(t.pins.video, t.pins.backlight_enable); }},
    {PowerStep::kVledRise, StepKind::kModelledSlope, kVledPin,
     [](T t, R r) { r.add_leads(t.vled.on, t.vled.good); }},
    {PowerStep::kVledToPwm, StepKind::kPins, kVledPin | kPwmPin,
     [](T t, R r) { r.add_leads(t.vled.good, t.pwm_running); }},
    {PowerStep::kPwmToEnable, StepKind::kPins, kPwmPin | kBacklightPin,
     [](T t, R r) { r.add_leads(t.pwm_running, t.pins.backlight_enable); }},
    {PowerStep::kVledStepUp, StepKind::kAdapter, 0,
     [](T t, R r) { measure_vled_steps(t.pins.vled_steps_up, t.pins.slopes.vled_step, r); }},
    {PowerStep::kVledStepDown, StepKind::kAdapter, 0,
     [](T t, R r) { measure_vled_steps(t.pins.vled_steps_down, t.pins.slopes.vled_step, r); }},
    {PowerStep::kEnableToPwmStop, StepKind::kPins, kPwmPin | kBacklightPin,
     [](T t, R r) { r.add_trails(t.pwm_running, t.pins.backlight_enable); }},
    {PowerStep::kPwmStopToVled, StepKind::kPins, kVledPin | kPwmPin,
     [](T t, R r) { r.add_trails(t.vled.good, t.pwm_running); }},
    {PowerStep::kVledFall, StepKind::kModelledSlope, kVledPin,
     [](T t, R r) { r.add_trails(t.vled.on, t.vled.good); }},
    {PowerStep::kBacklightToVideoEnd, StepKind::kPins, kLightPin,
     [](T t, R r) { r.add_trails(t.pins.video, t.pins.backlight_enable); }},
    {PowerStep::kVideoEndToVdd, StepKind::kPins, kVddPin,
     [](T t, R r) { r.add_trails(t.vdd.good, t.pins.video); }},
    {PowerStep::kVddFall, StepKind::kModelledSlope, kVddPin,
     [](T t, R r) { r.add_trails(t.vdd.on, t.vdd.good); }},
    {PowerStep::kVddOff, StepKind::kPins, kVddPin, measure_off_times},
};

std::string step_source(const PowerLimit& row, StepKind kind, bool assumed) {
  std::string source = row.ms.source;
  if (!row.symbol.empty()) source += (source.empty() ? "" : " ") + row.symbol;
  const auto remark = [&](const char* text) {
    source += (source.empty() ? "" : ", ") + std::string(text);
  };
  if (assumed && source.find("assumed") == std::string::npos) remark("assumed");
  if (kind != StepKind::kPins && kind != StepKind::kEdpSource) remark("modelled");
  return source;
}

Check judge_step(const StepRule& rule, const PowerLimit& row, const PowerTimeline& timeline,
                 bool edp) {
  const bool needs_edp = rule.kind == StepKind::kEdpSource || rule.kind == StepKind::kEdpSink;
  StepReadings readings(timeline, row.ms);
  const bool connected = timeline.pins.has(rule.needs);
  if (connected && (edp || !needs_edp)) rule.measure(timeline, readings);
  const Extremes& values = readings.values;

  Check check = judge_limit("power." + name_of(rule.step), values, row.ms, "ms");
  if (values.empty()) {
    if (!connected) check.message = kPinMissing;
    if (needs_edp && !edp) check.message = "the link is not eDP";
    if (rule.kind == StepKind::kAdapter)
      check.message = "no adapter was plugged in or pulled out in this run";
  } else if (values.below(0)) {
    check.status = Status::kFail;
    check.measured = values.lowest().value;
    check.place = values.lowest().place;
    check.message = fmt::format("{}: the steps came in the wrong order, or the first never came",
                                quantity(*check.measured, "ms"));
  } else if (!row.ms.min && !row.ms.max) {
    check.message = "no limit is published";
  }
  return check;
}

}  // namespace

Checks judge_power_steps(const PowerTimeline& timeline, const PowerLimits& limits, bool edp) {
  Checks checks;
  for (const StepRule& rule : kStepRules) {
    const auto row = limits.steps.find(rule.step);
    if (row == limits.steps.end()) continue;
    checks.push_back(judge_step(rule, row->second, timeline, edp));
    checks.back().source = step_source(row->second, rule.kind, limits.assumed);
  }
  return checks;
}

}  // namespace panelbench
