#include "models/rules/self_check.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <tuple>

#include "models/common/text.h"
#include "models/description/link_capacity.h"
#include "models/description/mode_bounds.h"
#include "models/edid/edid.h"
#include "models/findings/check.h"

namespace panelbench {
namespace {

using Messages = std::vector<std::string>;

constexpr double kClockAgreement = 0.01;
constexpr double kRateAgreement = 0.005;
// Wide enough for a clock per channel beside blanking that is per channel too.
constexpr double kHalfAgreement = 0.12;

struct Subject {
  const Panel& panel;
  std::optional<Edid> edid;
  std::optional<Mode> edid_mode;  // the first
};

bool agree(double value, double other, double tolerance) {
  return std::abs(value / other - 1) <= tolerance;
}

std::string in_hertz(double value) { return quantity(value, "Hz"); }

// The typical clock, and the one that the typical totals and rate need.
struct TypicalClock {
  double stated;
  double needed;
  std::string sum;
};

std::optional<TypicalClock> typical_clock(const Panel& panel) {
  const TimingLimits& limits = panel.timing;
  const std::optional<double> rate = limits.frame_rate_hz.typical;
  // With no rate stated, only a dual link gives cause to doubt a mode of about 30 Hz.
  if (!rate && !(panel.link.pixels_per_clock() == 2 && panel.edid.empty())) return std::nullopt;
  const double h_total = limits.h_total.typical.value_or(panel.mode.h.total());
  const double v_total = limits.v_total.typical.value_or(panel.mode.v.total());
  return TypicalClock{limits.pixel_clock_hz.typical.value_or(panel.mode.pixel_clock.value),
                      h_total * v_total * rate.value_or(60),
                      fmt::format("{:g} x {:g} x {:g} Hz", h_total, v_total, rate.value_or(60))};
}

bool is_half(const TypicalClock& clock) {
  return agree(2 * clock.stated, clock.needed, kHalfAgreement);
}

bool is_double(const TypicalClock& clock) {
  return agree(clock.stated, 2 * clock.needed, kHalfAgreement);
}

Messages per_channel_figures(const Subject& subject) {
  const Panel& panel = subject.panel;
  const char* remedy = panel.link.pixels_per_clock() == 2 ? "mark such figures per = \"channel\""
                                                          : "double such figures";
  const std::optional<TypicalClock> clock = typical_clock(panel);
  if (clock && (is_half(*clock) || is_double(*clock))) {
    return {fmt::format(
        "The clock, {}, is {} of {} = {}: the {} per channel or per pixel pair; {}.",
        in_hertz(clock->stated), is_half(*clock) ? "half" : "double", clock->sum,
        in_hertz(clock->needed), is_half(*clock) ? "clock is" : "horizontal figures are", remedy)};
  }
  const std::optional<double> rate = panel.timing.frame_rate_hz.typical;
  if (!rate || !agree(2 * panel.mode.frame_rate().value, *rate, kHalfAgreement)) return {};
  return {fmt::format("The mode runs at {}, half the typical rate: its clock is per channel; {}.",
                      in_hertz(panel.mode.frame_rate().value), remedy)};
}

Messages clock_against_totals(const Subject& subject) {
  const std::optional<TypicalClock> clock = typical_clock(subject.panel);
  if (!clock || !subject.panel.timing.frame_rate_hz.typical || is_half(*clock) ||
      is_double(*clock) || agree(clock->stated, clock->needed, kClockAgreement)) {
    return {};
  }
  return {fmt::format("The typical clock is {}, but {} needs {}.", in_hertz(clock->stated),
                      clock->sum, in_hertz(clock->needed))};
}

Messages swapped_axes(const Subject& subject) {
  const Panel& panel = subject.panel;
  const Mode& mode = panel.mode;
  const auto figure = [](const Limit& limit) {
    return limit.typical ? limit.typical : limit.max ? limit.max : limit.min;
  };
  const std::optional<double> h_total = figure(panel.timing.h_total);
  const std::optional<double> v_total = figure(panel.timing.v_total);
  if (h_total && v_total && (*h_total <= mode.h.active || *v_total <= mode.v.active) &&
      *h_total > mode.v.active && *v_total > mode.h.active) {
    return {
        fmt::format("Horizontal and vertical look swapped: totals of {:g} x {:g} cannot hold "
                    "{} x {} pixels, but would the other way round.",
                    *h_total, *v_total, mode.h.active, mode.v.active)};
  }
  const std::optional<Mode>& declared = subject.edid_mode;
  if (declared && mode.h.active != mode.v.active && declared->h.active == mode.v.active &&
      declared->v.active == mode.h.active) {
    return {
        fmt::format("Horizontal and vertical look swapped: the mode is {0} x {1}, the EDID's "
                    "{1} x {0}.",
                    mode.h.active, mode.v.active)};
  }
  if (!declared && panel.width_mm && panel.height_mm &&
      (*panel.width_mm - *panel.height_mm) * (mode.h.active - mode.v.active) < 0) {
    return {fmt::format("Horizontal and vertical look swapped: {} x {} pixels on {:g} x {:g} mm.",
                        mode.h.active, mode.v.active, *panel.width_mm, *panel.height_mm)};
  }
  return {};
}

Messages breaches(const std::string& whose, const Mode& mode, const TimingLimits& limits) {
  Messages messages;
  const auto judge = [&](const std::string& what, double value, const Limit& limit,
                         const char* unit, double slack = 0) {
    const bool low = limit.min && value < *limit.min * (1 - slack);
    if (!low && !(limit.max && value > *limit.max * (1 + slack))) return;
    messages.push_back(fmt::format("{} {}, {}, is {} of {}{}.", whose, what, quantity(value, unit),
                                   low ? "below the minimum" : "above the maximum",
                                   quantity(low ? *limit.min : *limit.max, unit),
                                   limit.source.empty() ? "" : " (" + limit.source + ")"));
  };
  judge("clock", mode.pixel_clock.value, limits.pixel_clock_hz, "Hz");
  judge("frame rate", mode.frame_rate().value, limits.frame_rate_hz, "Hz", kRateAgreement);
  judge("horizontal total", mode.h.total(), limits.h_total, "");
  judge("vertical total", mode.v.total(), limits.v_total, "");
  judge("line rate", mode.pixel_clock.value / mode.h.total(), limits.line_rate_hz, "Hz",
        1000 / limits.line_rate_hz.min.value_or(1e5));
  for (const auto& [name, axis, porches] : {std::tuple("horizontal", mode.h, limits.h_porches),
                                            {"vertical", mode.v, limits.v_porches}}) {
    judge(fmt::format("{} front porch", name), axis.front, porches.front, "");
    judge(fmt::format("{} sync", name), axis.sync, porches.sync, "");
    judge(fmt::format("{} back porch", name), axis.back, porches.back, "");
  }
  judge("totals x 60 Hz", 60.0 * mode.h.total() * mode.v.total(), limits.clock_at_60_hz, "Hz");
  return messages;
}

bool edid_declares(const Subject& subject, const Mode& mode) {
  return subject.edid && std::any_of(subject.edid->timings.begin(), subject.edid->timings.end(),
                                     [&](const EdidTiming& timing) {
                                       return modeline_of(timing.mode) == modeline_of(mode);
                                     });
}

Messages mode_outside_limits(const Subject& subject) {
  const Panel& panel = subject.panel;
  return edid_declares(subject, panel.mode) ? Messages()
                                            : breaches("The mode's", panel.mode, panel.timing);
}

Messages edid_outside_limits(const Subject& subject) {
  if (!subject.edid_mode) return {};
  const Panel& panel = subject.panel;
  const Mode& mode = edid_declares(subject, panel.mode) ? panel.mode : *subject.edid_mode;
  Messages messages = breaches("The EDID's", mode, panel.timing);
  for (std::string& own :
       breaches("The EDID's", mode, {subject.edid->pixel_clock_hz, subject.edid->frame_rate_hz})) {
    if (std::count(messages.begin(), messages.end(), own) == 0) messages.push_back(std::move(own));
  }
  return messages;
}

Messages unreachable_rate(const Subject& subject) {
  const TimingLimits& limits = subject.panel.timing;
  const auto& [h, v, clock] = std::tie(limits.h_total, limits.v_total, limits.pixel_clock_hz);
  const Limit& rate = limits.frame_rate_hz;
  Messages messages;
  if (rate.min && clock.min && h.max && v.max) {
    const double slowest = *clock.min / *h.max / *v.max;
    if (slowest > *rate.min * (1 + kClockAgreement)) {
      messages.push_back(
          fmt::format("The frame rate may fall to {:g} Hz, but the clock and totals allow no less "
                      "than {:.1f} Hz.",
                      *rate.min, slowest));
    }
  }
  if (rate.max && clock.max && h.min && v.min) {
    const double fastest = *clock.max / *h.min / *v.min;
    if (fastest < *rate.max * (1 - kClockAgreement)) {
      messages.push_back(
          fmt::format("The frame rate may reach {:g} Hz, but the clock and totals allow no more "
                      "than {:.1f} Hz.",
                      *rate.max, fastest));
    }
  }
  return messages;
}

Messages link_too_small(const Subject& subject) {
  const std::string problem = capacity_problem(subject.panel.link, subject.panel.mode);
  return problem.empty() ? Messages()
                         : Messages{"The link is too small for the mode: " + problem + "."};
}

std::string letters_and_digits(const std::string& name) {
  std::string key = lower_case(name);
  key.erase(std::remove_if(key.begin(), key.end(),
                           [](unsigned char letter) { return std::isalnum(letter) == 0; }),
            key.end());
  return key;
}

Messages edid_mismatch(const Subject& subject) {
  const Panel& panel = subject.panel;
  if (panel.edid.empty()) return {};
  if (!subject.edid) return {"The EDID cannot be read: " + edid_problem(panel.edid) + "."};
  Messages messages;
  const Edid& edid = *subject.edid;
  const bool names_model = edid.name.rfind(edid.maker, 0) != 0;
  if (names_model &&
      letters_and_digits(panel.name).find(letters_and_digits(edid.name)) == std::string::npos) {
    messages.push_back(fmt::format("The EDID names the panel {}.", edid.name));
  }
  if (subject.edid_mode && !edid_declares(subject, panel.mode)) {
    messages.push_back(fmt::format("The mode is not one of the EDID's, whose first is {}.",
                                   describe(*subject.edid_mode)));
  }
  return messages;
}

struct SelfCheck {
  const char* kind;
  Messages (*find)(const Subject& subject);
};

constexpr std::array<SelfCheck, 8> kSelfChecks = {{
    {"swapped_axes", swapped_axes},
    {"per_channel", per_channel_figures},
    {"clock_against_totals", clock_against_totals},
    {"mode_outside_limits", mode_outside_limits},
    {"edid_outside_limits", edid_outside_limits},
    {"unreachable_rate", unreachable_rate},
    {"link_too_small", link_too_small},
    {"edid_mismatch", edid_mismatch},
}};

}  // namespace

std::vector<Finding> self_check(const Panel& panel) {
  Subject subject{panel};
  if (edid_problem(panel.edid).empty()) subject.edid = decode_edid(panel.edid);
  if (subject.edid && !subject.edid->timings.empty()) {
    const Mode& first = subject.edid->timings[0].mode;
    if (mode_problem(first).empty()) subject.edid_mode = first;
  }
  std::vector<Finding> findings;
  for (const SelfCheck& check : kSelfChecks) {
    for (std::string& message : check.find(subject)) {
      findings.push_back({check.kind, std::move(message)});
    }
  }
  return findings;
}

}  // namespace panelbench
