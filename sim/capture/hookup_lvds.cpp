#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <tuple>
#include <utility>

#include "models/common/input_error.h"
#include "models/common/text.h"
#include "models/receiver/lvds_word.h"
#include "sim/capture/hookup_lanes.h"

namespace panelbench {
namespace {

// Casts the roles within one scope.
class LvdsCasting {
 public:
  LvdsCasting(const Evidence& evidence, const ScopeSignals& scope, const Link& link)
      : evidence_(evidence), scope_(scope), link_(link), dual_(link.pixels_per_clock() == 2) {
    cast_.scope = &scope;
  }

  std::optional<Cast> cast() {
    if (!cast_channel(0)) return std::nullopt;
    if (dual_ && !cast_channel(1)) missing(lvds_role(1, 0));
    if (!dual_ && !lanes_are_given(0)) look_for_second_channel();
    return cast_;
  }

 private:
  [[noreturn]] void missing(const std::string& role, const std::string& advice = "") const {
    throw InputError(found_none(role, name_of(link_.kind), advice, evidence_));
  }

  std::size_t lanes_wanted() const { return link_.lvds_lanes(); }

  bool lanes_are_given(int channel) const {
    for (int lane = 0; lane < link_.lvds_lanes(); ++lane) {
      if (evidence_.given.count(lvds_role(channel, lane)) == 0) return false;
    }
    return true;
  }

  PairPins free_pins() const {
    PairPins pins;
    for (const PairPin& pin : scope_.pins) {
      if (!cast_.uses(pin.wire())) pins.push_back(pin);
    }
    return pins;
  }

  // With the second leg that its name has.
  std::optional<PairPin> given_pin(const std::string& role) const {
    const std::optional<Signal> signal = evidence_.given_for(role);
    if (!signal) return std::nullopt;
    PairPin given{*signal};
    for (const ScopeSignals& scope : evidence_.scopes) {
      if (scope.scope != signal->scope) continue;
      for (const PairPin& pin : scope.pins) {
        if (!same_wire(pin.wire(), given.wire())) continue;
        given = pin;
        given.first_leg = *signal;
        if (pin.second_leg && given.wire().inverted) given.second_leg = pin.second_leg->inverse();
      }
    }
    return given;
  }

  bool cast_channel(int channel) {
    std::optional<PairPin> clock = given_pin(lvds_role(channel, kLvdsClockLane));
    PairPins lanes;
    if (lanes_are_given(channel)) {
      for (int lane = 0; lane < link_.lvds_lanes(); ++lane) {
        const std::optional<PairPin> pin = given_pin(lvds_role(channel, lane));
        if (!pin) missing(lvds_role(channel, lane));
        lanes.push_back(*pin);
      }
      if (!clock) clock = find_clock(channel, family_of(lanes[0]));
      if (!clock && channel == 0) missing("clk");
      add_lane_after(lanes, clock);
    } else if (!find_lanes(channel, clock, lanes)) {
      return false;
    }
    if (channel == 0) first_clock_ = clock;
    if (channel == 0 && !clock) missing("clk");
    if (!clock && evidence_.given.count("clk_b") == 0) {
      cast_.notes.emplace_back("No second clock lane was found, so clk serves both channels.");
    }
    cast_pin(lvds_role(channel, kLvdsClockLane), clock);
    for (std::size_t lane = 0; lane < kMostLanes; ++lane) {
      const std::string role = lvds_role(channel, static_cast<int>(lane));
      std::optional<PairPin> pin = given_pin(role);
      if (!pin && lane < lanes.size() && !evidence_.is_given(lanes[lane].wire())) pin = lanes[lane];
      cast_pin(role, pin);
      if (lane < lanes_wanted() && cast_.find(role) == nullptr) {
        missing(role, lane == kFewestLanes ? ", or give --mapping jeida-18 for three lanes" : "");
      }
    }
    return true;
  }

  void cast_pin(const std::string& role, const std::optional<PairPin>& pin) {
    if (!pin || (evidence_.given.count(role) > 0 && !evidence_.given_for(role))) return;
    cast_.roles.emplace_back(role, pin->first_leg);
    const std::string leg_role = role + "_n";
    const std::optional<Signal> leg =
        evidence_.given.count(leg_role) > 0 ? evidence_.given_for(leg_role) : pin->second_leg;
    if (leg) cast_.roles.emplace_back(leg_role, *leg);
  }

  PairPins family_of(const PairPin& pin) const {
    for (PairPins& family : families_of(free_pins())) {
      if (holds(family, pin)) return family;
    }
    return {};
  }

  // The fourth lane of a named port whose first three were given.
  void add_lane_after(PairPins& lanes, const std::optional<PairPin>& clock) const {
    const PairPins family = family_of(lanes[0]);
    if (lanes.size() == kFewestLanes && family.size() == kMostLanes &&
        is_named_as_lanes(family, scope_.pins, dual_) &&
        !(clock && same_wire(clock->wire(), family.back().wire()))) {
      lanes.push_back(family.back());
    }
  }

  bool find_lanes(int channel, std::optional<PairPin>& clock, PairPins& lanes) {
    bool named = true;
    lanes = channel == 1 && !second_half_.empty() ? second_half_ : named_family(channel);
    if (lanes.empty()) {
      named = false;
      lanes = family_with_de(channel, clock);
    }
    if (lanes.empty()) lanes = vaguely_named_family(channel);
    if (lanes.empty()) return false;
    if (!clock && channel == 1) clock = second_clock_;
    if (!clock) clock = find_clock(channel, lanes);
    if (!clock && channel == 0) refuse_without_clock(lanes);
    if (channel == 0) first_lanes_ = lanes;
    arrange(channel, named, clock, lanes);
    return true;
  }

  PairPins named_family(int channel) {
    const auto order = [&](const PairPins& family) {
      const PairPin& pin = family[0];
      return std::tuple(is_second_channel(pin) != (channel == 1), !pin.second_leg,
                        !pin.name->of_a_link, pin.name->rank);
    };
    std::vector<PairPins> best;
    for (PairPins& family : families_of(free_pins())) {
      if (!is_named_as_lanes(family, scope_.pins, dual_)) continue;
      if (channel == 1 && !is_second_channel(family[0]) && !is_sibling_of_first(family[0]))
        continue;
      if (!best.empty() && order(family) < order(best[0])) best.clear();
      if (best.empty() || order(family) == order(best[0])) best.push_back(std::move(family));
    }
    for (const PairPins& rival : best) {
      if (!same_wire(rival[0].wire(), best[0][0].wire()) &&
          !differ_in_one_letter(rival[0].family, best[0][0].family)) {
        throw InputError(
            cannot_tell(lvds_role(channel, 0), {best[0][0].first_leg, rival[0].first_leg}));
      }
    }
    return best.empty() ? PairPins() : best[0];
  }

  bool is_sibling_of_first(const PairPin& pin) const {
    return !first_lanes_.empty() && differ_in_one_letter(pin.family, first_lanes_[0].family);
  }

  // `data[2:0]`, beside a clock lane.
  PairPins vaguely_named_family(int channel) const {
    const PairPins pins = free_pins();
    const bool has_clock = std::any_of(pins.begin(), pins.end(), [&](const PairPin& pin) {
      return is_link_clock(pin) || sends_clock_lane(evidence_, pin);
    });
    for (PairPins& family : families_of(pins)) {
      if (channel == 0 && has_clock && family[0].name && family.size() <= kMostLanes) return family;
    }
    return {};
  }

  // Wires with names of their own, which could each be a lane.
  PairPins loose_pins() const {
    PairPins pins;
    for (const PairPin& pin : free_pins()) {
      const bool has_role =
          std::any_of(scope_.named.begin(), scope_.named.end(), [&](const RoleCandidate& role) {
            // A lone r, g or b may be a lane.
            return role.role != "red" && role.role != "green" && role.role != "blue" &&
                   same_wire(role.signal.wires[0], pin.wire());
          });
      if (!pin.is_vector_bit() && !has_role && !named_as_bystander(pin.first_leg.name) &&
          !holds(pins, pin)) {
        pins.push_back(pin);
      }
    }
    return pins;
  }

  PairPins clock_lanes() const {
    std::vector<std::pair<std::pair<bool, double>, PairPin>> ranked;
    for (const PairPin& pin : free_pins()) {
      const std::optional<Rhythm> rhythm = rhythm_of(evidence_, pin);
      if (rhythm && (rhythm->is_clock_lane() || rhythm->is_inverted_clock_lane())) {
        ranked.push_back({{!rhythm->is_clock_lane(), rhythm->irregular}, pin});
      }
    }
    std::stable_sort(ranked.begin(), ranked.end(),
                     [](const auto& one, const auto& other) { return one.first < other.first; });
    PairPins clocks;
    for (const auto& entry : ranked) clocks.push_back(entry.second);
    return clocks;
  }

  // The lane that shows DE, with those that are named like it. Sets `clock` to the one it follows.
  PairPins family_with_de(int channel, std::optional<PairPin>& clock) const {
    constexpr std::size_t kMostClocksTried = 4;
    PairPins clocks = channel == 1 ? PairPins{*first_clock_} : clock_lanes();
    if (clock) clocks = {*clock};
    if (clocks.size() > kMostClocksTried) clocks.resize(kMostClocksTried);
    for (const PairPin& candidate : clocks) {
      PairPins best;
      std::tuple<bool, bool, int> best_order;
      for (const PairPin& pin : free_pins()) {
        const int score = de_score(evidence_, pin, candidate);
        if (score == 0) continue;
        PairPins family = family_of(pin);
        if (family.empty() && !pin.is_vector_bit()) family = loose_pins();
        const std::tuple order(holds(family, candidate), pin.second_leg.has_value(), score);
        // The seven bits of a shift register each look like a lane.
        if (family.size() < kFewestLanes || (pin.is_vector_bit() && family.size() == 7)) continue;
        if (best.empty() || order > best_order) {
          best = std::move(family);
          best_order = order;
        }
      }
      if (best.empty()) continue;
      if (channel == 0 && !std::any_of(scope_.pins.begin(), scope_.pins.end(), is_link_clock)) {
        clock = candidate;
      }
      return best;
    }
    return {};
  }

  // The clocks whose names make them the link's, without the second of two that are named alike.
  PairPins link_clocks(int channel) const {
    PairPins clocks;
    for (const PairPin& pin : free_pins()) {
      if (!is_link_clock(pin) || evidence_.is_given(pin.wire()) || holds(clocks, pin)) continue;
      if (channel == 0 ? !is_second_channel(pin)
                       : is_second_channel(pin) || pin.family == first_clock_->family ||
                             differ_in_one_letter(pin.family, first_clock_->family)) {
        clocks.push_back(pin);
      }
    }
    const auto order = [](const PairPin& pin) {
      return std::tuple(!pin.name->of_a_link, !pin.second_leg, pin.name->rank, pin.family,
                        pin.number);
    };
    std::sort(clocks.begin(), clocks.end(),
              [&](const PairPin& one, const PairPin& other) { return order(one) < order(other); });
    PairPins firsts;
    for (const PairPin& pin : clocks) {
      if (std::none_of(firsts.begin(), firsts.end(), [&](const PairPin& first) {
            return first.family == pin.family || differ_in_one_letter(first.family, pin.family);
          })) {
        firsts.push_back(pin);
      }
    }
    return firsts;
  }

  // A pin that is named as the link's clock is judged whatever it does, unless it is the
  // serialiser's bit clock or a differential oscillator, or the port of the lanes has a clock lane
  // of its own.
  std::optional<PairPin> find_clock(int channel, const PairPins& family) {
    const PairPins named = link_clocks(channel);
    const std::size_t lanes = lanes_wanted() * (channel == 0 && dual_ && family.size() > 5 ? 2 : 1);
    const bool spare_wires = family.size() > lanes;
    if (named.size() == 1 && named[0].name->of_a_link && (!spare_wires || named[0].second_leg))
      return named[0];
    for (const PairPin& pin : named) {
      if (sends_clock_lane(evidence_, pin)) return pin;
    }
    const PairPins sending = clock_lanes();
    for (const PairPin& pin : sending) {
      if (spare_wires && holds(family, pin)) return pin;
    }
    if (channel == 0 && sending.empty()) {
      const bool runs = std::any_of(family.begin(), family.end(), [&](const PairPin& pin) {
        return evidence_.trace(pin.first_leg).moves();
      });
      cast_.wait_for(runs ? Cast::Wait::kTwoFrames : Cast::Wait::kVideo);
    }
    for (const PairPin& pin : named) {
      const std::optional<Rhythm> rhythm = rhythm_of(evidence_, pin);
      if (!rhythm || sending.empty() || channel == 1) return pin;
      const Time word = rhythm_of(evidence_, sending[0]).value_or(Rhythm()).period;
      if (pin.name->of_a_link ? 2 * rhythm->period > word : same_period(word, rhythm->period))
        return pin;
    }
    for (const PairPin& pin : free_pins()) {
      if (channel == 1 && is_named_clock(pin) && pin.family == first_clock_->family) return pin;
    }
    // Where the port has a wire to spare, that may be the clock lane, and dead.
    for (const PairPin& pin : sending) {
      if (holds(family, pin) || (spare_wires && !is_named_clock(pin))) continue;
      if (pin.is_vector_bit() && !family_of(pin).empty()) continue;
      if (channel == 0 || sends_clock_lane(evidence_, pin)) return pin;
    }
    if (channel == 1) {
      // It has the place in its port that the first clock has in the first.
      const auto twin = std::find_if(family.begin(), family.end(), [&](const PairPin& pin) {
        return pin.number == first_clock_->number && holds(first_lanes_, *first_clock_);
      });
      return spare_wires && twin != family.end() ? std::optional(*twin) : std::nullopt;
    }
    for (const PairPin& pin : family) {
      const std::optional<Rhythm> rhythm = rhythm_of(evidence_, pin);
      if (spare_wires && rhythm && rhythm->is_clock() && rhythm->irregular == 0) return pin;
    }
    for (const PairPin& pin : free_pins()) {
      if (!spare_wires && is_named_clock(pin) && !is_second_channel(pin)) return pin;
    }
    return std::nullopt;
  }

  [[noreturn]] void refuse_without_clock(const PairPins& lanes) const {
    PairPins still;
    std::copy_if(lanes.begin(), lanes.end(), std::back_inserter(still),
                 [&](const PairPin& pin) { return !evidence_.trace(pin.first_leg).moves(); });
    throw InputError(fmt::format(
        "{} look like an LVDS link, but no wire sends the clock lane's 1100011{}\nIf the clock is "
        "elsewhere, name it with --signal clk=NAME. To judge the video ahead of the serialiser, "
        "use --link rgb",
        list_pins(lanes), still.empty() ? "" : "; these stand still: " + list_pins(still)));
  }

  // Leaves one channel's lanes, in order.
  void arrange(int channel, bool named, std::optional<PairPin>& own_clock, PairPins& lanes) {
    PairPin clock = own_clock ? *own_clock : *first_clock_;
    const bool clock_among_them = holds(lanes, clock);
    const bool clock_is_last = same_wire(lanes.back().wire(), clock.wire());
    pair_with_twin_port(evidence_, scope_.pins, lanes);
    for (const PairPin& pin : lanes) {
      if (same_wire(pin.wire(), clock.wire()) && !clock.second_leg)
        clock.second_leg = pin.second_leg;
    }
    remove_clocks(clock, lanes);
    const std::size_t wires = lanes.size();
    if (own_clock) pair_by_behaviour(evidence_, scope_.pins, clock, lanes, cast_);
    if (own_clock) own_clock = clock;
    if (named && wires > kMostLanes && !evidence_.trace(clock.first_leg).moves()) {
      cast_.wait_for(Cast::Wait::kTwoFrames);
    }
    const bool numbered_as_lanes =
        (named || (lanes[0].name && !clock_among_them)) && wires == lanes.size() &&
        (clock_among_them ? clock_is_last : named || lanes[0].number == 0);

    if (channel == 0 && lanes.size() > kMostLanes + 1 && holds_two_channels(named, clock, lanes)) {
      split_channels(clock, lanes);
    }
    if (lanes.size() > kMostLanes || (!named && !lanes[0].is_vector_bit()))
      thin_out(evidence_, clock, lanes_wanted(), lanes, cast_);
    if (lanes.size() > kMostLanes || lanes.size() < kFewestLanes) {
      throw InputError(fmt::format(
          "{} is the clock lane, but cannot tell which wires are the data lanes; choose with "
          "--signal {}=NAME and so on\ncandidates: {}",
          printable(clock.first_leg.path), lvds_role(channel, 0), list_pins(lanes)));
    }
    if (channel == 0) first_is_numbered_ = numbered_as_lanes;
    if (channel == 1 && !second_half_.empty() ? !first_is_numbered_ : !numbered_as_lanes) {
      put_in_order(evidence_, clock, channel, lanes, cast_);
    } else if (clock_among_them) {
      cast_.notes.push_back(
          fmt::format("Guess: {} are the lanes from 0 up, by their numbers.", list_pins(lanes)));
    }
    if (channel == 1 && !is_second_channel(lanes[0])) {
      cast_.notes.push_back(fmt::format(
          "Guess: {} are the second channel, by their order. No waveform tells the channels apart.",
          list_pins(lanes)));
    }
  }

  // In a port of two channels, a second clock lane that is dead lies half the port from the first.
  void remove_clocks(const PairPin& clock, PairPins& lanes) {
    const auto first = std::find_if(lanes.begin(), lanes.end(), [&](const PairPin& pin) {
      return same_wire(pin.wire(), clock.wire());
    });
    if (first == lanes.end()) return;
    const PairPin opposite = lanes[(first - lanes.begin() + lanes.size() / 2) % lanes.size()];
    lanes.erase(first);
    if (lanes.size() % 2 == 0 || lanes.size() < 2 * kFewestLanes) return;
    auto second = std::find_if(lanes.begin(), lanes.end(), [&](const PairPin& pin) {
      return sends_clock_lane(evidence_, pin);
    });
    if (second == lanes.end() && dual_ && clock.is_vector_bit() &&
        lanes.size() == 2 * lanes_wanted() + 1) {
      second = std::find_if(lanes.begin(), lanes.end(), [&](const PairPin& pin) {
        return same_wire(pin.wire(), opposite.wire());
      });
      cast_.wait_for(Cast::Wait::kTwoFrames);
    }
    if (second == lanes.end()) return;
    second_clock_ = *second;
    lanes.erase(second);
  }

  bool holds_two_channels(bool named, const PairPin& clock, const PairPins& lanes) const {
    if (named || dual_) return true;
    if (lanes.size() % 2 == 1) return false;
    std::vector<int> scores;
    for (const PairPin& pin : lanes) scores.push_back(de_score(evidence_, pin, clock));
    const auto best = std::max_element(scores.begin(), scores.end()) - scores.begin();
    const std::size_t half = lanes.size() / 2;
    return scores[best] > 0 && scores[(best + half) % lanes.size()] == scores[best];
  }

  void split_channels(const PairPin& clock, PairPins& lanes) {
    if (lanes.size() % 2 == 1 || lanes.size() > 2 * kMostLanes) {
      thin_out(evidence_, clock, 2 * lanes_wanted(), lanes, cast_);
    }
    const std::size_t half = lanes.size() / 2;
    second_half_.assign(lanes.begin() + static_cast<std::ptrdiff_t>(half), lanes.end());
    lanes.resize(half);
  }

  void look_for_second_channel() {
    const PairPins lanes = second_half_.empty() ? named_family(1) : second_half_;
    const bool as_named =
        !lanes.empty() && (!lanes[0].name || !first_lanes_[0].name ||
                           lanes[0].name->of_a_link == first_lanes_[0].name->of_a_link);
    if (!as_named) return;
    if (std::none_of(lanes.begin(), lanes.end(),
                     [&](const PairPin& pin) { return evidence_.trace(pin.first_leg).moves(); })) {
      return cast_.wait_for(Cast::Wait::kTwoFrames);
    }
    cast_.doubts.push_back(fmt::format(
        "{} carry a second channel, which a single link leaves unconnected; if the panel takes "
        "both, use --link lvds-dual",
        list_pins(lanes)));
  }

  const Evidence& evidence_;
  const ScopeSignals& scope_;
  Link link_;
  bool dual_;
  Cast cast_;
  std::optional<PairPin> first_clock_;
  PairPins first_lanes_;
  // Of a port that holds both channels.
  PairPins second_half_;
  std::optional<PairPin> second_clock_;
  bool first_is_numbered_ = false;
};

}  // namespace

std::optional<Cast> cast_lvds(const Evidence& evidence, const Link& link, int pins_depth) {
  const std::optional<Signal> given = evidence.given_for("lane0");
  std::optional<Cast> chosen;
  for (const ScopeSignals& scope : evidence.scopes) {
    if (chosen && scope.depth > chosen->scope->depth) break;
    if (given && scope.scope != given->scope) continue;
    std::optional<Cast> cast;
    try {
      cast = LvdsCasting(evidence, scope, link).cast();
    } catch (const InputError&) {
      if (scope.depth <= pins_depth && !chosen) throw;
    }
    if (cast && chosen && cast->find("lane0")->wires != chosen->find("lane0")->wires) {
      throw InputError(cannot_tell("lane0", {*chosen->find("lane0"), *cast->find("lane0")}));
    }
    if (!chosen) chosen = std::move(cast);
  }
  // Lanes further in must not stand in for pins that are broken.
  if (chosen && !given) {
    if (const auto outer = serial_link_among(evidence, chosen->scope->depth - 1)) {
      throw InputError(fmt::format("{}; to judge the lanes inside {}, name them with --signal",
                                   *outer, list_paths({*chosen->find("lane0")})));
    }
  }
  return chosen;
}

}  // namespace panelbench
