#include "models/rules/timing_rules.h"

#include <fmt/core.h>

#include <algorithm>

namespace panelbench {
namespace {

// EDIDs miss their own "60 Hz" by up to 0.16 %.
constexpr double kRateSlack = 0.005;
// Panels that save power go down to 24 Hz, and no lower.
constexpr double kSlowestShownHz = 20;
// EDIDs give a line rate in whole kHz.
constexpr double kLineRateSlackHz = 1000;

constexpr const char* kDeModeSource = "DE mode";

struct TimingRule {
  const char* name;
  const Extremes& readings;
  Limit limit;
  double nominal;
  const char* unit;
  double limit_slack = 0;    // round a published bound
  double nominal_slack = 0;  // round the nominal and typical values, where there is no bound
};

struct SyncRule {
  const char* name;
  const Extremes& readings;
  int nominal;
  const char* unit;
  Limit limit;
};

Limit exactly(int value, const Limit& beside) { return {value, value, value, beside.source}; }

Limit less_active(Limit limit, int active) {
  for (std::optional<double>* bound : {&limit.min, &limit.typical, &limit.max}) {
    if (*bound) **bound -= active;
  }
  return limit;
}

const Extremes::Reading& further_from(const Extremes& readings, double value) {
  return value - readings.lowest().value > readings.highest().value - value ? readings.lowest()
                                                                            : readings.highest();
}

// Totals with one bound are free on the other side, as the datasheets say. A rate is not.
void warn_beyond_the_published(Check& check, const TimingRule& rule) {
  const Limit& limit = rule.limit;
  const bool unbounded = !limit.min && !limit.max;
  if (!unbounded && rule.nominal_slack == 0) return;
  const auto usual = [&](double value) {
    return (limit.min || !rule.readings.below(value * (1 - rule.nominal_slack))) &&
           (limit.max || !rule.readings.above(value * (1 + rule.nominal_slack)));
  };
  if (usual(rule.nominal) || (limit.typical && usual(*limit.typical))) return;
  const Extremes::Reading& reading = further_from(rule.readings, rule.nominal);
  check.status = Status::kWarn;
  check.measured = reading.value;
  check.place = reading.place;
  check.message =
      fmt::format("no {}limit is published, and {} is not the nominal {}",
                  unbounded   ? ""
                  : limit.min ? "upper "
                              : "lower ",
                  quantity(reading.value, rule.unit), quantity(rule.nominal, rule.unit));
}

Check apply(const TimingRule& rule) {
  Limit slack = rule.limit;
  if (slack.min) *slack.min *= 1 - rule.limit_slack;
  if (slack.max) *slack.max *= 1 + rule.limit_slack;
  Check check = judge_limit(rule.name, rule.readings, slack, rule.unit);
  // Judged again, so that the message quotes the published bound.
  const Check published = judge_limit(rule.name, rule.readings, rule.limit, rule.unit);
  check.message = published.message;
  if (check.status == Status::kPass && published.status == Status::kFail) {
    check.message +=
        fmt::format(", but by less than the {:.2g} % allowed for a datasheet's rounding",
                    100 * rule.limit_slack);
  }
  check.min = rule.limit.min;
  check.max = rule.limit.max;
  if (check.status == Status::kNotChecked) check.message = "too little video arrived to measure it";
  if (check.status == Status::kFail && check.min == check.max) {
    check.message =
        fmt::format("{}, where the panel has {}", quantity(*check.measured, rule.unit), *check.min);
  }
  if (check.status == Status::kPass) warn_beyond_the_published(check, rule);
  return check;
}

Check apply(const SyncRule& rule, bool de_mode) {
  if (rule.readings.empty()) return not_checked(rule.name, "no sync pulse was seen");
  if (rule.limit.min || rule.limit.max) {
    Check check = judge_limit(rule.name, rule.readings, rule.limit, rule.unit);
    if (de_mode && check.status == Status::kFail) check.status = Status::kWarn;
    return check;
  }
  const Extremes::Reading& reading = further_from(rule.readings, rule.nominal);
  Check check{rule.name, Status::kPass, reading.value, std::nullopt, std::nullopt, rule.unit};
  if (de_mode) check.source = kDeModeSource;
  if (de_mode || reading.value == rule.nominal) return check;
  check.status = Status::kWarn;
  check.place = reading.place;
  check.message = fmt::format("{}, where the nominal mode has {}",
                              quantity(reading.value, rule.unit), rule.nominal);
  return check;
}

// Where only the clock is off, the rate's failure has the same cause.
void blame_clock(Checks& checks, const Panel& panel, const TimingReadings& readings) {
  if (readings.h.total.empty() || readings.v.total.empty() || readings.pixel_clock.empty()) return;
  const double nominal = panel.mode.pixel_clock.value;
  const double error = further_from(readings.pixel_clock, nominal).value / nominal - 1;
  if (further_from(readings.h.total, panel.mode.h.total()).value != panel.mode.h.total() ||
      further_from(readings.v.total, panel.mode.v.total()).value != panel.mode.v.total()) {
    return;
  }
  for (Check& check : checks) {
    if (check.status == Status::kPass ||
        (check.rule != "pixel_clock" && check.rule != "frame_rate"))
      continue;
    blame(check, fmt::format("the totals are nominal, but the clock is {:.1f} % {}",
                             std::abs(error) * 100, error > 0 ? "fast" : "slow"));
  }
}

// Where every line or frame is off by one step of its counter, a comparison is.
void blame_comparison(Check& check, const TimingRule& rule, int step) {
  const bool is_size = check.rule == "h_active" || check.rule == "v_active";
  const bool is_total = check.rule == "h_total" || check.rule == "v_total";
  if ((!is_size && !is_total) || !check.place ||
      rule.readings.lowest().value != rule.readings.highest().value) {
    return;
  }
  const double excess = *check.measured - (is_size ? *rule.limit.min : rule.nominal);
  const bool across = check.rule[0] == 'h';
  if (std::abs(excess) != 1 && !(across && std::abs(excess) == step)) return;
  const char* counter = across ? "x" : "y";
  if (is_total) {
    blame(check, fmt::format("{} wraps one count {}; its last value is the total less 1", counter,
                             excess > 0 ? "late" : "early"));
  } else {
    blame(check, fmt::format(
                     "{}, where DE is made from {}",
                     excess > 0 ? "`<=` for `<`, or `>=` for `>`" : "`<` for `<=`, or `>` for `>=`",
                     counter));
  }
}

Checks judge_limits(const Panel& panel, const TimingReadings& r) {
  const TimingLimits& limits = panel.timing;
  const Mode& mode = panel.mode;
  const Axis& h = mode.h;
  const Axis& v = mode.v;
  std::vector<TimingRule> rules{
      {"pixel_clock", r.pixel_clock, limits.pixel_clock_hz, mode.pixel_clock.value, "Hz", 0,
       kRateSlack},
      {"frame_rate", r.frame_rate, limits.frame_rate_hz, mode.frame_rate().value, "Hz", kRateSlack,
       kRateSlack},
      {"h_active", r.h.active, exactly(h.active, limits.h_total), 0, "pixels"},
      {"h_blank", r.h.blank, less_active(limits.h_total, h.active), 1. * h.blank(), "pixels"},
      {"h_total", r.h.total, limits.h_total, 1. * h.total(), "pixels"},
      {"v_active", r.v.active, exactly(v.active, limits.v_total), 0, "lines"},
      {"v_blank", r.v.blank, less_active(limits.v_total, v.active), 1. * v.blank(), "lines"},
      {"v_total", r.v.total, limits.v_total, 1. * v.total(), "lines"},
  };
  if (limits.clock_at_60_hz.min || limits.clock_at_60_hz.max) {
    rules.push_back({"clock_at_60_hz", r.clock_at_60_hz, limits.clock_at_60_hz, 0, "Hz"});
  }
  if (const Limit& limit = limits.line_rate_hz; !limit.empty()) {
    const double nominal = mode.pixel_clock.value / h.total();
    rules.push_back({"line_rate", r.line_rate, limit, nominal, "Hz",
                     kLineRateSlackHz / limit.min.value_or(nominal), kRateSlack});
  }
  Checks checks;
  for (const TimingRule& rule : rules) {
    checks.push_back(apply(rule));
    blame_comparison(checks.back(), rule, panel.link.pixels_per_clock());
  }
  blame_clock(checks, panel, r);
  return checks;
}

void add_sync_checks(Checks& checks, const Panel& panel, const TimingReadings& r) {
  const Mode& mode = panel.mode;
  const PorchLimits& h = panel.timing.h_porches;
  const PorchLimits& v = panel.timing.v_porches;
  std::vector<SyncRule> rules{
      {"sync.h_front", r.h.front, mode.h.front, "pixels", h.front},
      {"sync.h_width", r.h.sync, mode.h.sync, "pixels", h.sync},
      {"sync.h_active_high", r.h.sync_high, mode.hsync == Polarity::kHigh, ""},
      {"sync.v_front", r.v.front, mode.v.front, "lines", v.front},
      {"sync.v_width", r.v.sync, mode.v.sync, "lines", v.sync},
      {"sync.v_active_high", r.v.sync_high, mode.vsync == Polarity::kHigh, ""},
  };
  if (!h.back.empty()) rules.push_back({"sync.h_back", r.h.back, mode.h.back, "pixels", h.back});
  if (!v.back.empty()) rules.push_back({"sync.v_back", r.v.back, mode.v.back, "lines", v.back});
  for (const SyncRule& rule : rules) {
    checks.push_back(apply(rule, panel.de_mode));
    if (panel.de_mode && checks.back().status == Status::kNotChecked) {
      checks.back().source = kDeModeSource;
    }
  }
}

void add_pulse_checks(Checks& checks, const Panel& panel, const TimingReadings& r, Sample wires) {
  const Mode& mode = panel.mode;
  const bool has_de = (wires & kSampleDe) != 0;
  const auto add = [&](const char* rule, const Violations& breaches, Sample wire, bool expected,
                       bool seen) {
    Check check = breaches.check(rule, "times", Status::kWarn);
    // Without DE, the syncs are all that shows the timing.
    const bool ignored = (panel.de_mode && has_de) || !expected;
    if ((wires & wire) == 0 || (!seen && (ignored || breaches.count() == 0))) {
      check = not_checked(rule, "no sync pulse was seen");
    } else if (ignored) {
      check = {rule, Status::kPass, check.measured, std::nullopt, std::nullopt, check.unit};
      if (panel.de_mode) check.source = kDeModeSource;
    }
    checks.push_back(check);
  };
  const bool h_seen = !r.h.sync.empty();
  const bool v_seen = !r.v.sync.empty();
  add("sync.h_regular", r.h.odd_pulses, kSampleHsync, mode.h.sync > 0, h_seen);
  add("sync.v_regular", r.v.odd_pulses, kSampleVsync, mode.v.sync > 0, v_seen);
  add("sync.v_position", r.misplaced_vsync, kSampleVsync, true, has_de && v_seen);
  add("sync.overlap", r.syncs_over_de, kSampleHsync | kSampleVsync,
      std::min({mode.h.front, mode.h.back, mode.v.front, mode.v.back}) >= 0,
      has_de && (h_seen || v_seen));
}

// Where a lower limit is published, frame_rate has the finding.
Check judge_plausibility(const Panel& panel, const TimingReadings& r) {
  const double slowest =
      std::min(kSlowestShownHz, panel.timing.frame_rate_hz.min.value_or(HUGE_VAL));
  Check check = judge_limit("mode.plausible", r.frame_rate, {slowest, {}, {}, "assumed"}, "Hz");
  if (check.status == Status::kNotChecked) check.message = "too little video arrived to measure it";
  if (check.status != Status::kFail) return check;
  check.status = Status::kWarn;
  check.message = fmt::format("no panel is known to show a steady picture at {}",
                              quantity(*check.measured, "Hz"));
  return check;
}

// The syncs give the totals alone, and those must at least have room for the picture.
void judge_without_de(Checks& checks, const Panel& panel, const TimingReadings& r) {
  for (Check& check : checks) {
    if (check.rule == "de.present" && check.status == Status::kFail) {
      check.message = "there is no DE, and the syncs make no whole frame";
    } else if (check.rule == "de.present" && panel.de_mode) {
      // So that a pass on the syncs is not taken for a pass of what this panel looks at.
      check = not_checked(
          check.rule,
          "this panel needs DE, and the capture has none; name it with --signal de=NAME");
      check.status = Status::kWarn;
    } else if (check.status == Status::kNotChecked || check.rule.rfind("de.", 0) == 0) {
      check = not_checked(check.rule, "the capture has no DE");
    } else if (check.rule == "h_total" || check.rule == "v_total") {
      const bool across = check.rule == "h_total";
      const Extremes::Reading& total = (across ? r.h : r.v).total.lowest();
      const int active = (across ? panel.mode.h : panel.mode.v).active;
      if (total.value > active) continue;
      check.status = Status::kFail;
      check.measured = total.value;
      check.min = std::max(check.min.value_or(0), active + 1.);
      check.place = total.place;
      check.message = fmt::format("{} in all cannot hold the panel's {} and a blanking",
                                  quantity(total.value, check.unit), active);
    }
  }
}

Check judge_presence(const TimingReadings& r) {
  Check check{"de.present", Status::kPass, r.whole_frames, 1, std::nullopt, "frames"};
  if (r.timed_frames > 0) return check;
  check.status = Status::kFail;
  check.message = r.lines > 0   ? "DE moves, but no whole frame arrived"
                  : r.clock_ran ? "the clock runs, but DE never makes a line"
                                : "no video arrived: the generator never started";
  return check;
}

}  // namespace

Checks judge_timing(const Panel& panel, const TimingReadings& readings, Sample wires) {
  Checks checks = judge_limits(panel, readings);
  checks.push_back(judge_plausibility(panel, readings));
  checks.push_back(judge_presence(readings));
  const auto add = [&](const Check& check, bool seen) {
    checks.push_back(seen ? check : not_checked(check.rule, "too little video arrived"));
  };
  add(readings.irregular_lines.check("de.regular", "odd lines"), readings.lines > 1);
  add(readings.broken_de.check("de.unbroken", "breaks"), readings.lines > 1);
  add(readings.unsteady_frames.check("de.steady", "odd frames", Status::kWarn),
      readings.timed_frames > 0);
  add_sync_checks(checks, panel, readings);
  add_pulse_checks(checks, panel, readings, wires);
  if ((wires & kSampleDe) == 0) judge_without_de(checks, panel, readings);
  return checks;
}

Checks judge_mode(const Panel& panel, const Mode& mode) {
  TimingReadings readings;
  const auto read = [](TimingReadings::OfAxis& into, const Axis& axis, Polarity polarity) {
    into.active.add(axis.active, {});
    into.blank.add(axis.blank(), {});
    into.total.add(axis.total(), {});
    into.front.add(axis.front, {});
    into.sync.add(axis.sync, {});
    into.back.add(axis.back, {});
    into.sync_high.add(polarity == Polarity::kHigh, {});
  };
  read(readings.h, mode.h, mode.hsync);
  read(readings.v, mode.v, mode.vsync);
  readings.pixel_clock.add(mode.pixel_clock.value, {});
  readings.line_rate.add(mode.pixel_clock.value / mode.h.total(), {});
  readings.frame_rate.add(mode.frame_rate().value, {});
  readings.clock_at_60_hz.add(60. * mode.h.total() * mode.v.total(), {});
  Checks checks = judge_limits(panel, readings);
  add_sync_checks(checks, panel, readings);
  for (Check& check : checks) check.place.reset();
  return checks;
}

}  // namespace panelbench
