#include "sim/capture/hookup_lanes.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <map>

#include "models/common/text.h"

namespace panelbench {
namespace {

constexpr std::ptrdiff_t kDeLane = 2;

std::ptrdiff_t place_in(const PairPins& pins, const PairPin& pin) {
  return std::find_if(pins.begin(), pins.end(),
                      [&](const PairPin& other) { return same_wire(other.wire(), pin.wire()); }) -
         pins.begin();
}

// 0 for an inverse and 1 for a copy. Two wires that stand still are told by their levels.
double likeness(const Evidence& evidence, const PairPin& one, const PairPin& other) {
  const Trace& first = evidence.trace(one.first_leg);
  const Trace& second = evidence.trace(other.first_leg);
  if (!first.moves() && !second.moves()) return first.level == second.level ? 1 : 0;
  return agreement(first, second).value_or(0.5);
}

// Returns how many pairs it made.
int pair_up(const Evidence& evidence, PairPins& lanes, double wanted_likeness, bool moving,
            bool first_leg_first) {
  int pairs = 0;
  for (std::size_t one = 0; one < lanes.size(); ++one) {
    if (evidence.trace(lanes[one].first_leg).moves() != moving) continue;
    for (std::size_t other = one + 1; other < lanes.size() && !lanes[one].second_leg; ++other) {
      if (lanes[other].second_leg ||
          std::abs(likeness(evidence, lanes[one], lanes[other]) - wanted_likeness) > 0.02) {
        continue;
      }
      if (!first_leg_first) std::swap(lanes[one], lanes[other]);
      lanes[one].second_leg = lanes[other].first_leg;
      lanes.erase(lanes.begin() + static_cast<std::ptrdiff_t>(other));
      ++pairs;
    }
  }
  return pairs;
}

// The lane that shows DE best, or lanes.size(). The usual lane wins a tie.
std::ptrdiff_t de_lane_of(const Evidence& evidence, const PairPins& lanes, const PairPin& clock) {
  const auto count = static_cast<std::ptrdiff_t>(lanes.size());
  std::ptrdiff_t best = count;
  int best_score = 0;
  for (std::ptrdiff_t lane = 0; lane < count; ++lane) {
    const int score = de_score(evidence, lanes[lane], clock);
    if (score > best_score || (score > 0 && score == best_score && lane == kDeLane)) {
      best = lane;
      best_score = score;
    }
  }
  return best;
}

}  // namespace

std::optional<Rhythm> rhythm_of(const Evidence& evidence, const PairPin& pin) {
  std::optional<Rhythm> rhythm = rhythm_of(evidence.trace(pin.first_leg));
  if (rhythm && pin.wire().inverted) rhythm->duty = 1 - rhythm->duty;
  return rhythm;
}

bool sends_clock_lane(const Evidence& evidence, const PairPin& pin) {
  const std::optional<Rhythm> rhythm = rhythm_of(evidence, pin);
  return rhythm && rhythm->is_clock_lane();
}

int de_score(const Evidence& evidence, const PairPin& lane, const PairPin& clock) {
  return de_lane_score(evidence.trace(lane.first_leg), lane.wire().inverted,
                       evidence.trace(clock.first_leg), clock.wire().inverted);
}

void pair_by_behaviour(const Evidence& evidence, const PairPins& scope, PairPin& clock,
                       PairPins& lanes, Cast& cast) {
  const std::optional<Rhythm> rhythm = rhythm_of(evidence, clock);
  if (clock.second_leg || !rhythm || clock.wire().inverted) return;
  const auto leg = std::find_if(scope.begin(), scope.end(), [&](const PairPin& pin) {
    return pin.is_vector_bit() == clock.is_vector_bit() && !pin.second_leg &&
           !pin.wire().inverted && likeness(evidence, clock, pin) < 0.02 &&
           std::abs(rhythm_of(evidence, pin).value_or(Rhythm()).duty + rhythm->duty - 1) < 0.02;
  });
  if (leg == scope.end()) return;
  clock.second_leg = leg->first_leg;
  const std::ptrdiff_t among_lanes = place_in(lanes, *leg);
  if (among_lanes < static_cast<std::ptrdiff_t>(lanes.size())) {
    lanes.erase(lanes.begin() + among_lanes);
  }
  if (lanes.size() < 6) return;
  const bool first_leg_first = place_in(scope, clock) < leg - scope.begin();
  int pairs = pair_up(evidence, lanes, 0, true, first_leg_first);
  if (pairs == 0) return;
  pairs += pair_up(evidence, lanes, 0, false, first_leg_first);
  // What is left over as a copy of its neighbour is a pair whose legs are equal.
  pair_up(evidence, lanes, 1, true, first_leg_first);
  if (pairs < 3) cast.wait_for(Cast::Wait::kTwoFrames);
  cast.notes.push_back(fmt::format(
      "Guess: of two wires that are each other's inverse, the {} is the positive leg, as on the "
      "clock lane.",
      first_leg_first ? "first" : "second"));
}

void pair_with_twin_port(const Evidence& evidence, const PairPins& scope, PairPins& lanes) {
  if (!lanes[0].is_vector_bit() || lanes[0].second_leg || lanes[0].wire().inverted) return;
  std::map<std::string, PairPins> ports;
  for (const PairPin& pin : scope) {
    if (pin.is_vector_bit() && !pin.second_leg && pin.family != lanes[0].family)
      ports[pin.family].push_back(pin);
  }
  for (const auto& [name, port] : ports) {
    if (port.size() != lanes.size()) continue;
    std::size_t inverses = 0;
    for (std::size_t lane = 0; lane < lanes.size(); ++lane) {
      inverses += evidence.trace(port[lane].first_leg).moves() &&
                  likeness(evidence, lanes[lane], port[lane]) < 0.02;
    }
    if (inverses < 2) continue;
    for (std::size_t lane = 0; lane < lanes.size(); ++lane)
      lanes[lane].second_leg = port[lane].first_leg;
    return;
  }
}

void thin_out(const Evidence& evidence, const PairPin& clock, std::size_t wanted, PairPins& lanes,
              Cast& cast) {
  const auto moves = [&](const PairPin& pin) { return evidence.trace(pin.first_leg).moves(); };
  const auto drop = [&](const auto& is_no_lane) {
    for (std::size_t lane = lanes.size(); lane-- > 0 && lanes.size() > wanted;) {
      if (is_no_lane(lanes[lane])) lanes.erase(lanes.begin() + static_cast<std::ptrdiff_t>(lane));
    }
  };
  if (std::count_if(lanes.begin(), lanes.end(), [](const PairPin& pin) {
        return pin.second_leg.has_value();
      }) >= static_cast<std::ptrdiff_t>(wanted)) {
    drop([&](const PairPin& pin) { return !pin.second_leg && (lanes.size() > 4 || !moves(pin)); });
  }
  drop([&](const PairPin& pin) {
    const std::optional<Rhythm> rhythm = rhythm_of(evidence, pin);
    return rhythm && rhythm->is_clock() && rhythm->longest_low < 2 * rhythm->period &&
           rhythm->longest_high < 2 * rhythm->period && de_score(evidence, pin, clock) == 0;
  });
  const std::size_t before = lanes.size();
  drop([&](const PairPin& pin) { return !moves(pin); });
  if (lanes.size() == before) return;
  cast.wait_for(Cast::Wait::kTwoFrames);
  if (!std::all_of(lanes.begin(), lanes.end(), moves)) {
    cast.doubts.push_back(
        fmt::format("more wires stand still than there are lanes left; {} are taken for the lanes. "
                    "Name them with --signal lane0=NAME and so on",
                    list_pins(lanes)));
  }
}

void put_in_order(const Evidence& evidence, const PairPin& clock, int channel, PairPins& lanes,
                  Cast& cast) {
  const auto count = static_cast<std::ptrdiff_t>(lanes.size());
  const std::ptrdiff_t de_lane = de_lane_of(evidence, lanes, clock);
  if (de_lane == count) {
    cast.wait_for(Cast::Wait::kVideo);
  } else {
    const int score = de_score(evidence, lanes[de_lane], clock);
    cast.evidence += score;
    if (score < kCertainDeScore) cast.wait_for(Cast::Wait::kTwoFrames);
  }
  if (de_lane != count && de_lane != kDeLane) {
    const PairPin with_de = lanes[de_lane];
    if (de_lane == count - 1 - kDeLane) {
      std::reverse(lanes.begin(), lanes.end());
    } else {
      lanes.erase(lanes.begin() + de_lane);
      lanes.insert(lanes.begin() + kDeLane, with_de);
    }
    if (with_de.name && with_de.name->of_a_link) {
      cast.doubts.push_back(fmt::format(
          "DE is on {}, which is not the third by its name, and it is taken for {}; check that "
          "the board wires it so, and say so with --signal",
          printable(with_de.first_leg.path), lvds_role(channel, kDeLane)));
    }
  }
  cast.notes.push_back(fmt::format(
      "Guess: {} is {} and {} is {}, by their order. No waveform tells these lanes apart.",
      printable(lanes[0].first_leg.path), lvds_role(channel, 0), printable(lanes[1].first_leg.path),
      lvds_role(channel, 1)));
}

std::string list_pins(const PairPins& pins) {
  std::vector<Signal> signals;
  signals.reserve(pins.size());
  for (const PairPin& pin : pins) signals.push_back(pin.first_leg);
  return list_paths(signals);
}

}  // namespace panelbench
