#include "sim/capture/hookup_families.h"

#include <algorithm>
#include <map>
#include <utility>

namespace panelbench {

bool is_named_clock(const PairPin& pin) { return pin.name && pin.name->is_clock; }
bool is_link_clock(const PairPin& pin) {
  return is_named_clock(pin) && pin.name->rank < kVagueName;
}
bool is_second_channel(const PairPin& pin) { return pin.name && pin.name->second_channel; }

bool holds(const PairPins& pins, const PairPin& pin) {
  return std::any_of(pins.begin(), pins.end(),
                     [&](const PairPin& other) { return same_wire(other.wire(), pin.wire()); });
}

bool differ_in_one_letter(const std::string& one, const std::string& other) {
  if (one.size() != other.size()) return false;
  std::size_t different = 0;
  for (std::size_t at = 0; at < one.size(); ++at) different += one[at] != other[at];
  return different == 1;
}

std::vector<PairPins> families_of(const PairPins& pins) {
  std::map<std::string, PairPins> by_name;
  for (const PairPin& pin : pins) {
    if (!is_named_clock(pin)) by_name[pin.family].push_back(pin);
  }
  std::vector<PairPins> families;
  for (auto& [name, family] : by_name) {
    if (family.size() < kFewestLanes) continue;
    std::stable_sort(family.begin(), family.end(), [](const PairPin& one, const PairPin& other) {
      return one.number < other.number;
    });
    families.push_back(std::move(family));
  }
  return families;
}

bool is_named_as_lanes(const PairPins& family, const PairPins& scope, bool dual) {
  const PairPin& pin = family[0];
  if (!pin.name || (pin.name->rank >= kVagueName && !pin.second_leg)) return false;
  const std::size_t size = family.size();
  const bool has_clock = std::any_of(scope.begin(), scope.end(), is_link_clock);
  const bool may_be_wide = !pin.is_vector_bit() || pin.second_leg || (dual && has_clock) ||
                           pin.family.find("lvds") != std::string::npos;
  if (size > kMostLanes + 1 && !(may_be_wide && size % 2 == 0 && size <= 10)) return false;
  return pin.name->of_a_link || pin.second_leg || has_clock;
}

bool names_lvds(const ScopeSignals& scope) {
  const std::vector<PairPins> families = families_of(scope.pins);
  return std::any_of(families.begin(), families.end(), [&](const PairPins& family) {
    return is_named_as_lanes(family, scope.pins, true);
  });
}

}  // namespace panelbench
