#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "models/description/link.h"
#include "sim/capture/signal_behaviour.h"
#include "sim/capture/signal_guess.h"

namespace panelbench {

// One wire that could be an LVDS pair.
struct PairPin {
  Signal first_leg;
  std::optional<Signal> second_leg;
  std::optional<PairName> name;
  std::string family;  // what it shares with the other lanes: "tx#" for tx0, "lvds" for lvds[0]
  int number = 0;      // its place in the family

  const Wire& wire() const { return first_leg.wires[0]; }
  bool is_vector_bit() const { return first_leg.path.back() == ']'; }
};

// The signals of one scope, and what their names say.
struct ScopeSignals {
  int scope = 0;
  int depth = 0;
  std::vector<Signal> signals;
  std::vector<RoleCandidate> named;
  std::vector<PairPin> pins;  // without the second legs that their names give away

  bool names(const std::string& role, int worst_rank = 2 * kVagueName) const;
};

// The roles of --signal. An empty one is `none`.
using GivenRoles = std::map<std::string, std::optional<Signal>>;

// The outermost first. Deep in a large design, only those where a name or a given role points.
std::vector<ScopeSignals> signals_by_scope(const std::vector<Signal>& signals,
                                           const GivenRoles& given);

// All that roles are cast on.
struct Evidence {
  const std::vector<ScopeSignals>& scopes;
  const GivenRoles& given;
  const Traces& traces;

  const Trace& trace(const Signal& wire) const { return traces.of(wire.wires[0]); }
  std::optional<Signal> given_for(const std::string& role) const;
  bool is_given(const Wire& wire) const;
};

// Who plays which role.
struct Cast {
  // What more of the waveform could still change it.
  enum class Wait { kNothing, kTwoFrames, kVideo };

  const ScopeSignals* scope = nullptr;
  std::vector<std::pair<std::string, Signal>> roles;
  std::vector<std::string> notes;
  std::vector<std::string> doubts;
  std::vector<std::string> caveats;
  Wait wait = Wait::kNothing;
  int evidence = 0;  // how much of it behaviour bears out

  const Signal* find(const std::string& role) const;
  bool uses(const Wire& wire) const;
  void wait_for(Wait more) { wait = std::max(wait, more); }
};

inline bool same_wire(const Wire& one, const Wire& other) {
  return one.net == other.net && one.digit == other.digit;
}

// "lane2_b"; the clock is lane kLvdsClockLane.
std::string lvds_role(int channel, int lane);

// Each gives nothing if no scope holds such a link, and throws InputError if one does but a role
// cannot be told.
std::optional<Cast> cast_parallel(const Evidence& evidence);
// Scopes deeper than `pins_depth` are passed over where they would throw.
std::optional<Cast> cast_lvds(const Evidence& evidence, const Link& link, int pins_depth);

// If the ports down to this depth look like a serial link of any kind, which and why.
std::optional<std::string> serial_link_among(const Evidence& evidence, int depth);

// Whether the scope's names alone say that a link is there.
bool names_lvds(const ScopeSignals& scope);
bool names_parallel(const ScopeSignals& scope);

// The messages of InputErrors.
std::string cannot_tell(const std::string& role, const std::vector<Signal>& candidates);
std::string found_none(const std::string& role, const std::string& link, const std::string& advice,
                       const Evidence& evidence);

}  // namespace panelbench
