#include "sim/capture/hookup_evidence.h"

#include <fmt/core.h>

#include <set>
#include <unordered_map>

#include "models/common/text.h"
#include "models/receiver/lvds_word.h"

namespace panelbench {
namespace {

// Two channels of five pairs, with both legs.
constexpr std::size_t kWidestVectorOfPairs = 20;

void set_family(PairPin& pin, const Signal& signal, std::size_t position) {
  pin.family = lower_case(signal.name);
  if (signal.wires.size() > 1) {
    pin.number = signal.indices[position];
    return;
  }
  const std::size_t last = pin.family.find_last_of("0123456789");
  if (last == std::string::npos) return;
  const std::size_t first = pin.family.find_last_not_of("0123456789", last) + 1;
  if (last - first > 2) return;
  pin.number = std::stoi(pin.family.substr(first, last + 1 - first));
  pin.family.replace(first, last + 1 - first, "#");
}

std::vector<PairPin> pair_pins(const std::vector<Signal>& signals) {
  std::map<std::string, const Signal*> by_name;
  std::vector<const Signal*> narrow;
  for (const Signal& signal : signals) {
    if (signal.from_numbered_names || signal.wires.size() > kWidestVectorOfPairs) continue;
    by_name.emplace(lower_case(signal.name), &signal);
    narrow.push_back(&signal);
  }
  std::map<const Signal*, const Signal*> legs;
  std::set<const Signal*> second_legs;
  for (const Signal* signal : narrow) {
    for (const std::string& name : second_leg_names(signal->name)) {
      const auto twin = by_name.find(name);
      if (twin == by_name.end() || twin->second->wires.size() != signal->wires.size()) continue;
      if (legs.emplace(signal, twin->second).second) second_legs.insert(twin->second);
    }
  }
  std::vector<PairPin> pins;
  for (const Signal* signal : narrow) {
    if (second_legs.count(signal) > 0) continue;
    const std::optional<PairName> name = read_pair_name(signal->name);
    const std::size_t width = signal->wires.size();
    for (std::size_t count = 0; count < width; ++count) {
      const std::size_t position =
          signal->indices[0] > signal->indices.back() ? width - 1 - count : count;
      const auto leg = [&](const Signal& whole) {
        return width == 1 ? whole : whole.bit(position);
      };
      PairPin pin{name && name->negative ? leg(*signal).inverse() : leg(*signal), {}, name};
      if (const auto twin = legs.find(signal); twin != legs.end()) {
        pin.second_leg = leg(*twin->second);
      }
      set_family(pin, *signal, position);
      pins.push_back(std::move(pin));
    }
  }
  return pins;
}

// Looks for clear names of video, on nets that no scope before has had under such a name.
class DeepNames {
 public:
  bool point_into(const std::vector<const Signal*>& scope) {
    bool found = false;
    for (const Signal* signal : scope) {
      const auto [entry, is_new] =
          clear_.try_emplace(signal->name + (signal->wires.size() == 1 ? "" : " "));
      if (is_new) entry->second = is_clear(*signal);
      found = (entry->second && nets_.insert(signal->wires[0].net).second) || found;
    }
    return found;
  }

 private:
  static bool is_clear(const Signal& signal) {
    const std::optional<PairName> pair = read_pair_name(signal.name);
    if (pair && pair->rank < kVagueName) return true;
    const std::vector<RoleCandidate> roles = roles_named_by(signal);
    return std::any_of(roles.begin(), roles.end(), [](const RoleCandidate& role) {
      return role.role == "de" ||
             (role.rank < kVagueName && (role.role == "clk" || role.role == "hsync"));
    });
  }

  std::unordered_map<std::string, bool> clear_;  // by name, with a space after a bus's
  std::set<int> nets_;
};

}  // namespace

bool ScopeSignals::names(const std::string& role, int worst_rank) const {
  return std::any_of(named.begin(), named.end(), [&](const RoleCandidate& candidate) {
    return candidate.role == role && candidate.rank <= worst_rank;
  });
}

std::vector<ScopeSignals> signals_by_scope(const std::vector<Signal>& signals,
                                           const GivenRoles& given) {
  // Pins lie near the top of a design, and a netlist can declare millions of nets.
  constexpr std::size_t kSignalsNearTheTop = 2000;
  std::map<std::pair<int, int>, std::vector<const Signal*>> by_depth;
  for (const Signal& signal : signals) by_depth[{signal.depth, signal.scope}].push_back(&signal);
  DeepNames deep_names;
  std::vector<ScopeSignals> scopes;
  std::size_t seen = 0;
  for (const auto& [place, members] : by_depth) {
    ScopeSignals scope{place.second, place.first};
    const bool is_given = std::any_of(given.begin(), given.end(), [&](const auto& entry) {
      return entry.second && entry.second->scope == scope.scope;
    });
    const bool near_the_top = seen < kSignalsNearTheTop;
    seen += members.size();
    if (!near_the_top && !is_given && !deep_names.point_into(members)) continue;
    for (const Signal* signal : members) {
      scope.signals.push_back(*signal);
      for (RoleCandidate& role : roles_named_by(*signal)) scope.named.push_back(std::move(role));
    }
    scope.pins = pair_pins(scope.signals);
    scopes.push_back(std::move(scope));
  }
  return scopes;
}

std::optional<Signal> Evidence::given_for(const std::string& role) const {
  const auto found = given.find(role);
  return found == given.end() ? std::nullopt : found->second;
}

bool Evidence::is_given(const Wire& wire) const {
  return std::any_of(given.begin(), given.end(), [&](const auto& entry) {
    return entry.second && std::any_of(entry.second->wires.begin(), entry.second->wires.end(),
                                       [&](const Wire& other) { return same_wire(wire, other); });
  });
}

const Signal* Cast::find(const std::string& role) const {
  for (const auto& [name, signal] : roles) {
    if (name == role) return &signal;
  }
  return nullptr;
}

bool Cast::uses(const Wire& wire) const {
  return std::any_of(roles.begin(), roles.end(), [&](const auto& role) {
    return std::any_of(role.second.wires.begin(), role.second.wires.end(),
                       [&](const Wire& other) { return same_wire(wire, other); });
  });
}

std::string lvds_role(int channel, int lane) {
  return (lane == kLvdsClockLane ? "clk" : fmt::format("lane{}", lane)) +
         (channel == 0 ? "" : "_b");
}

std::string cannot_tell(const std::string& role, const std::vector<Signal>& candidates) {
  return fmt::format(
      "cannot tell which signal is {0}; choose with --signal {0}=NAME\ncandidates: {1}", role,
      list_paths(candidates));
}

std::string found_none(const std::string& role, const std::string& link, const std::string& advice,
                       const Evidence& evidence) {
  constexpr std::size_t kMostCounted = 1000;
  std::vector<Signal> listed;
  for (const ScopeSignals& scope : evidence.scopes) {
    for (const Signal& signal : scope.signals) {
      if (!signal.from_numbered_names && listed.size() < kMostCounted) listed.push_back(signal);
    }
  }
  if (listed.empty()) return "it declares no wires";
  return fmt::format(
      "found no signal for {0} of the {1} link; name it with --signal {0}=NAME{2}\ncandidates: {3}",
      role, link, advice, list_paths(listed));
}

}  // namespace panelbench
