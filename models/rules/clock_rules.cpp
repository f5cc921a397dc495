#include "models/rules/clock_rules.h"

#include <fmt/core.h>

#include <algorithm>

namespace panelbench {
namespace {

// Well past any spread-spectrum clock, which moves by 5 % at the most.
constexpr double kWidestSwingPercent = 10;
// Datasheets ask for 40 to 60 %, and a clock that is divided by three has 33 %.
constexpr double kLeastDutyPercent = 30;
// The usual rating of a panel's receiver.
constexpr double kUsualLvdsHz = 85e6;

Check as_warning(Check check) {
  if (check.status == Status::kFail) check.status = Status::kWarn;
  return check;
}

Extremes rates_in(const ClockEdges& clock, std::size_t kind, int pixels_per_clock) {
  Extremes rates;
  const ClockEdges::Range& range = clock.window(kind);
  if (range.empty()) return rates;
  for (const ClockEdges::Stretch& stretch : {range.shortest, range.longest}) {
    TimingReadings::add_rate(rates, ClockEdges::kWindows[kind] * pixels_per_clock, stretch.length,
                             clock.sampling_step() + Time(1), {stretch.start});
  }
  return rates;
}

void judge_windows(const ClockEdges& clock, int pixels_per_clock, Check& pixel_clock) {
  for (std::size_t kind = 0; kind < ClockEdges::kWindows.size(); ++kind) {
    if (pixel_clock.status == Status::kFail) return;
    Check check = judge_limit(pixel_clock.rule, rates_in(clock, kind, pixels_per_clock),
                              {pixel_clock.min, {}, pixel_clock.max, pixel_clock.source}, "Hz");
    if (check.status != Status::kFail) continue;
    const int cycles = ClockEdges::kWindows[kind];
    check.message += cycles == 1 ? ", in a single cycle" : fmt::format(", over {} cycles", cycles);
    blame(check,
          "a clock that is gated, uneven or spread too far; only its mean is inside the limits");
    pixel_clock = check;
  }
}

Check judge_swing(const ClockEdges& clock) {
  Check check{"clock.steady", Status::kPass, 0, std::nullopt, kWidestSwingPercent, "%", "assumed"};
  const Time error = 2 * clock.sampling_step();
  for (std::size_t kind = 0; kind < ClockEdges::kWindows.size(); ++kind) {
    const ClockEdges::Range& range = clock.window(kind);
    if (range.empty()) continue;
    const Seconds swing = range.longest.length - range.shortest.length - error;
    const Time mean = clock.mean_period() * ClockEdges::kWindows[kind];
    check.measured = std::max(*check.measured, 100 * (swing / mean));
    if (*check.measured <= kWidestSwingPercent) continue;
    const auto cycle = [&](const ClockEdges::Stretch& stretch) {
      return quantity(Seconds(stretch.length).count() * 1e9 / ClockEdges::kWindows[kind], "ns");
    };
    const bool is_long = range.longest.length - mean > mean - range.shortest.length;
    check.status = Status::kWarn;
    check.place = Place{(is_long ? range.longest : range.shortest).start};
    check.message =
        fmt::format("cycles last from {} to {}", cycle(range.shortest), cycle(range.longest));
    break;
  }
  return check;
}

Check judge_duty(const ClockEdges& clock) {
  const Seconds period = clock.mean_period();
  Extremes duty;
  duty.add(100 * (clock.mean_high() / period), {clock.window(0).shortest.start});
  return as_warning(judge_limit("clock.duty", duty,
                                {kLeastDutyPercent, {}, 100 - kLeastDutyPercent, "assumed"}, "%"));
}

Check judge_runts(const ClockEdges& clock) {
  Violations runts;
  const auto look_at = [&](const ClockEdges::Stretch& shortest, Time usual, const char* level) {
    if (2 * (shortest.length + clock.sampling_step()) >= usual) return;
    runts.add({shortest.start},
              fmt::format("the clock is {} for only {}, where it usually is for {}", level,
                          quantity(Seconds(shortest.length).count() * 1e9, "ns"),
                          quantity(Seconds(usual).count() * 1e9, "ns")));
  };
  look_at(clock.highs().shortest, clock.mean_high(), "high");
  look_at(clock.lows().shortest, clock.mean_period() - clock.mean_high(), "low");
  return runts.check("clock.runts", "levels", Status::kWarn);
}

}  // namespace

void judge_clock_edges(const ClockEdges& clock, Report& report) {
  const bool seen = !clock.window(0).empty();
  const auto add = [&](const char* rule, Check (*judge)(const ClockEdges&)) {
    report.checks.push_back(seen ? judge(clock) : not_checked(rule, "too little video arrived"));
  };
  for (Check& check : report.checks) {
    if (check.rule == "pixel_clock") judge_windows(clock, report.link.pixels_per_clock(), check);
  }
  add("clock.steady", judge_swing);
  // On LVDS, lvds.clock_pattern has these.
  if (report.link.is_lvds()) return;
  add("clock.duty", judge_duty);
  add("clock.runts", judge_runts);
}

Check judge_lvds_rate(const Panel& panel, const Report& report) {
  constexpr const char* kRule = "lvds.clock_rate";
  if (!report.measured.link_clock) return not_checked(kRule, "the clock lane never ran");
  // A panel whose own link this is takes at least the clock that it asks for.
  Limit limit{{}, {}, kUsualLvdsHz, "assumed"};
  if (panel.link.kind == report.link.kind && basis_of(panel) == Basis::kDatasheet &&
      !panel.link_inferred) {
    const Limit& own = panel.timing.pixel_clock_hz;
    const double most =
        own.max.value_or(panel.mode.pixel_clock.value) / panel.link.pixels_per_clock();
    if (most > kUsualLvdsHz) limit = {{}, {}, most, own.source};
  }
  Extremes rate;
  rate.add(report.measured.link_clock->value, {}, 1e-4 * kUsualLvdsHz);
  Check check = as_warning(judge_limit(kRule, rate, limit, "Hz"));
  check.place.reset();
  if (check.status == Status::kWarn) {
    check.message += " for one LVDS channel";
    if (report.link.pixels_per_clock() == 1) blame(check, "this mode needs two channels");
  }
  return check;
}

Check judge_outages(const char* rule, std::vector<Outage> outages) {
  std::sort(outages.begin(), outages.end(), [](const Outage& one, const Outage& other) {
    return one.span.start < other.span.start;
  });
  Violations violations;
  for (const Outage& outage : outages) {
    violations.add_lazily(outage.place, [&] {
      const double ms = Milliseconds(outage.span.end - outage.span.start).count();
      return fmt::format("{} for {}", outage.what,
                         ms < 1 ? quantity(1000 * ms, "us") : quantity(ms, "ms"));
    });
  }
  return violations.check(rule, "gaps");
}

}  // namespace panelbench
