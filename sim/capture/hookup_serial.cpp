#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <set>

#include "models/common/text.h"
#include "sim/capture/hookup_families.h"
#include "sim/capture/hookup_lanes.h"

namespace panelbench {
namespace {

// Three lanes whose shortest pulses are a tenth of a steady clock's period.
bool behaves_as_tmds(const Evidence& evidence, const PairPins& pins) {
  return std::any_of(pins.begin(), pins.end(), [&](const PairPin& clock) {
    const std::optional<Rhythm> rhythm = rhythm_of(evidence, clock);
    if (!rhythm || !rhythm->is_clock() || std::abs(rhythm->duty - 0.5) > 0.02) return false;
    return std::count_if(pins.begin(), pins.end(), [&](const PairPin& lane) {
             const std::optional<Time> bit = short_pulse(evidence.trace(lane.first_leg));
             return bit && same_period(rhythm->period / 10, *bit) &&
                    !rhythm_of(evidence, lane).value_or(Rhythm{{}, 0, 1}).is_clock();
           }) >= 3;
  });
}

Time fastest_named_clock(const Evidence& evidence) {
  Time period = kNever;
  std::set<int> nets;
  for (const ScopeSignals& scope : evidence.scopes) {
    for (const RoleCandidate& named : scope.named) {
      if (named.role != "clk" || named.rank > kVagueName ||
          !nets.insert(named.signal.wires[0].net).second)
        continue;
      const std::optional<Rhythm> rhythm = rhythm_of(evidence.trace(named.signal));
      if (rhythm && rhythm->is_clock()) period = std::min(period, rhythm->period);
    }
  }
  return period;
}

// Wires that are no clocks, and whose pulses are under a third of a pixel time.
PairPins serial_looking(const Evidence& evidence, const PairPins& pins, Time pixel) {
  PairPins fast;
  for (const PairPin& pin : pins) {
    const std::optional<Time> bit = short_pulse(evidence.trace(pin.first_leg));
    const std::optional<Rhythm> rhythm = rhythm_of(evidence, pin);
    if (pixel != kNever && bit && *bit < pixel / 3 && !(rhythm && rhythm->is_clock()) &&
        !named_as_bystander(pin.first_leg.name)) {
      fast.push_back(pin);
    }
  }
  return fast.size() > 1 ? fast : PairPins();
}

std::optional<std::string> serial_link_in(const Evidence& evidence, const ScopeSignals& scope,
                                          Time pixel) {
  const auto those = [&](const auto& fits) {
    PairPins pins;
    std::copy_if(scope.pins.begin(), scope.pins.end(), std::back_inserter(pins), fits);
    return pins;
  };
  const PairPins tmds = those([](const PairPin& pin) { return named_as_tmds(pin.first_leg.name); });
  if (tmds.size() >= kFewestLanes || behaves_as_tmds(evidence, scope.pins)) {
    return fmt::format("the ports{} look like TMDS (DVI or HDMI), which is no panel link",
                       tmds.empty() ? "" : " " + list_pins(tmds));
  }
  for (const PairPins& family : families_of(scope.pins)) {
    if (is_named_as_lanes(family, scope.pins, false)) {
      return list_pins(family) + " are named as the lanes of a serial link";
    }
  }
  const PairPins clocks =
      those([&](const PairPin& pin) { return sends_clock_lane(evidence, pin); });
  if (!clocks.empty()) {
    return fmt::format("{} sends an LVDS clock lane's 1100011, but no lane beside it shows DE",
                       printable(clocks[0].first_leg.path));
  }
  const PairPins pairs = those([](const PairPin& pin) {
    return !named_as_bystander(pin.first_leg.name) &&
           (pin.second_leg || lower_case(pin.first_leg.name).find("lvds") != std::string::npos);
  });
  if (const PairPins fast = serial_looking(evidence, scope.pins, pixel); !fast.empty()) {
    return list_pins(fast) +
           " change several times a pixel, as serial lanes do, but no wire sends "
           "the clock lane's 1100011";
  }
  if (pairs.size() > kFewestLanes)
    return list_pins(pairs) + " look like the pairs of a serial link";
  return std::nullopt;
}

}  // namespace

std::optional<std::string> serial_link_among(const Evidence& evidence, int depth) {
  const Time pixel = fastest_named_clock(evidence);
  for (const ScopeSignals& scope : evidence.scopes) {
    if (scope.depth > depth) break;
    if (std::optional<std::string> found = serial_link_in(evidence, scope, pixel)) return found;
  }
  return std::nullopt;
}

}  // namespace panelbench
