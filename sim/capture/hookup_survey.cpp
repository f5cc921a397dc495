#include "sim/capture/hookup_survey.h"

#include <fmt/core.h>

#include <limits>
#include <set>
#include <tuple>
#include <utility>

#include "models/common/input_error.h"
#include "models/common/text.h"

namespace panelbench {
namespace {

constexpr std::size_t kMostWiresSurveyed = 512;
constexpr std::size_t kWidestBusSurveyed = 32;
constexpr std::int64_t kMostEdgesSurveyed = 64 << 20;
constexpr int kAnyDepth = std::numeric_limits<int>::max();

bool gives_any(const GivenRoles& given, std::initializer_list<const char*> roles) {
  return std::any_of(roles.begin(), roles.end(),
                     [&](const char* role) { return given.count(role) > 0; });
}

// The wires down to the first scope whose names say that the link is there, and clocks from
// anywhere. Those with telling names come first.
std::vector<Wire> wires_to_survey(const std::vector<ScopeSignals>& scopes, const GivenRoles& given,
                                  const HookupRequest& request) {
  const bool lvds = request.link.is_lvds();
  const bool parallel = !lvds || request.link_from_signals;
  int depth = kAnyDepth;
  for (const ScopeSignals& scope : scopes) {
    if (scope.depth > depth) break;
    if ((lvds && names_lvds(scope)) || (parallel && names_parallel(scope))) depth = scope.depth;
  }
  std::vector<Wire> wires;
  std::set<std::pair<int, int>> seen;
  const auto add = [&](const Signal& signal) {
    if (signal.wires.size() > kWidestBusSurveyed || wires.size() > kMostWiresSurveyed) return;
    for (const Wire& wire : signal.wires) {
      if (seen.emplace(wire.net, wire.digit).second) wires.push_back(wire);
    }
  };
  std::set<int> given_scopes;
  for (const auto& [role, signal] : given) {
    if (signal) add(*signal);
    if (signal) given_scopes.insert(signal->scope);
  }
  const auto is_near = [&](const ScopeSignals& scope) {
    return scope.depth <= depth || given_scopes.count(scope.scope) > 0;
  };
  for (const ScopeSignals& scope : scopes) {
    if (wires.size() > kMostWiresSurveyed / 2) break;
    for (const RoleCandidate& named : scope.named) {
      if (is_near(scope) || (named.role == "clk" && named.rank <= kVagueName)) add(named.signal);
    }
    for (const PairPin& pin : scope.pins) {
      if (is_near(scope) && pin.name && pin.name->rank < kVagueName) add(pin.first_leg);
    }
  }
  for (const ScopeSignals& scope : scopes) {
    for (const bool buses : {false, true}) {
      for (const Signal& signal : scope.signals) {
        if (is_near(scope) && (signal.wires.size() > 1) == buses) add(signal);
      }
    }
  }
  return wires;
}

// The wires of the scopes round the cast's, or of its own too, that no role or name accounts for.
std::vector<Signal> stray_wires(const Evidence& evidence, const Cast& cast, int depth) {
  std::vector<Signal> stray;
  for (const ScopeSignals& scope : evidence.scopes) {
    if (scope.depth > depth) break;
    for (const PairPin& pin : scope.pins) {
      const bool is_clock = pin.name && pin.name->is_clock && pin.name->rank >= kVagueName;
      if (!cast.uses(pin.wire()) && !is_clock && !named_as_bystander(pin.first_leg.name)) {
        stray.push_back(pin.first_leg);
      }
    }
  }
  return stray;
}

// Pins with unknown names may start later than the nets inside, or be dead.
void allow_for_outer_pins(const Evidence& evidence, Cast& cast, const std::string& role) {
  constexpr std::ptrdiff_t kFewestPins = 3;
  if (evidence.given.count(role) > 0) return;
  std::vector<Signal> stray = stray_wires(evidence, cast, cast.scope->depth - 1);
  const Signal& taken = cast.roles.back().second;
  const bool reaches_out =
      std::any_of(evidence.scopes.begin(), evidence.scopes.end(), [&](const ScopeSignals& scope) {
        return scope.depth == evidence.scopes[0].depth &&
               std::any_of(scope.pins.begin(), scope.pins.end(), [&](const PairPin& pin) {
                 return same_wire(pin.wire(), taken.wires[0]);
               });
      });
  if (reaches_out || static_cast<std::ptrdiff_t>(stray.size()) < kFewestPins) return;
  cast.wait_for(Cast::Wait::kTwoFrames);
  cast.caveats.emplace_back("the pins were not judged, only nets inside the design");
  cast.notes.push_back(
      fmt::format("No video was found on the outer wires: {}.", list_paths(stray)));
}

LinkCast cast_as_parallel(const Evidence& evidence, Link link, std::optional<Cast> cast) {
  link.kind = LinkKind::kRgb;
  if (cast) {
    allow_for_outer_pins(evidence, *cast, "de");
    return {link, std::move(*cast)};
  }
  const auto holds_clock = [&](const ScopeSignals& scope) {
    return scope.names("clk") ||
           std::any_of(scope.pins.begin(), scope.pins.end(),
                       [&](const PairPin& pin) { return evidence.trace(pin.first_leg).moves(); });
  };
  const bool has_clock = evidence.given_for("clk") ||
                         std::any_of(evidence.scopes.begin(), evidence.scopes.end(), holds_clock);
  const std::optional<std::string> serial = serial_link_among(evidence, kAnyDepth);
  if (serial && serial->find("TMDS") != std::string::npos) throw InputError(*serial);
  throw InputError(found_none(has_clock ? "de" : "clk", "rgb",
                              serial ? ", or judge the serial lanes with --link lvds" : "",
                              evidence));
}

LinkCast cast_as_lvds(const Evidence& evidence, const Link& link, std::optional<Cast> cast) {
  if (cast) {
    allow_for_outer_pins(evidence, *cast, "lane0");
    return {link, std::move(*cast)};
  }
  const bool parallel = std::any_of(evidence.scopes.begin(), evidence.scopes.end(), names_parallel);
  const std::string advice = parallel ? ", or judge the parallel video with --link rgb" : "";
  const std::optional<std::string> serial = serial_link_among(evidence, kAnyDepth);
  throw InputError((serial ? *serial + "\n" : "") +
                   found_none("lane0", name_of(link.kind), advice, evidence));
}

// --link auto, on a panel whose own link is serial.
LinkCast cast_either_link(const Evidence& evidence, const Link& link) {
  std::optional<Cast> parallel;
  std::optional<InputError> parallel_error;
  try {
    parallel = cast_parallel(evidence);
  } catch (const InputError& error) {
    parallel_error = error;
  }
  const int depth = parallel ? parallel->scope->depth : kAnyDepth;
  if (link.is_lvds()) {
    if (std::optional<Cast> lvds = cast_lvds(evidence, link, depth)) {
      return cast_as_lvds(evidence, link, std::move(lvds));
    }
  }
  if (const std::optional<std::string> serial = serial_link_among(evidence, depth)) {
    throw InputError(fmt::format(
        "{}\nThe panel's link is {}. Name its lanes with --signal, or judge the video ahead of the "
        "serialiser with --link rgb",
        *serial, name_of(link.kind)));
  }
  if (parallel_error) throw InputError(*parallel_error);
  LinkCast found = cast_as_parallel(evidence, link, std::move(parallel));
  // A serialiser may start after the video that feeds it.
  if (const std::vector<Signal> stray = stray_wires(evidence, found.cast, depth);
      stray.size() >= 4) {
    found.cast.wait_for(Cast::Wait::kTwoFrames);
    found.cast.notes.push_back(fmt::format("No serial link was found on {}.", list_paths(stray)));
  }
  found.cast.caveats = {fmt::format("the {} pins were not judged, only parallel video",
                                    link.is_edp() ? "eDP" : "LVDS")};
  return found;
}

LinkCast cast_link(const Evidence& evidence, const HookupRequest& request) {
  const Link& link = request.link;
  const bool either = request.link_from_signals && link.kind != LinkKind::kRgb;
  if (link.is_lvds() && (!either || gives_any(evidence.given, {"lane0", "lane1", "lane2"}))) {
    return cast_as_lvds(evidence, link, cast_lvds(evidence, link, kAnyDepth));
  }
  if (!either) return cast_as_parallel(evidence, link, cast_parallel(evidence));
  // Whoever names a parallel signal has chosen to be judged there.
  if (gives_any(evidence.given, {"de", "hsync", "vsync", "red", "green", "blue", "rgb"})) {
    return cast_as_parallel(evidence, link, cast_parallel(evidence));
  }
  return cast_either_link(evidence, link);
}

// Casts again as the evidence grows, and keeps the latest cast that worked.
class Survey {
 public:
  Survey(const std::vector<ScopeSignals>& scopes, const GivenRoles& given,
         const HookupRequest& request)
      : request_(request),
        traces_(wires_to_survey(scopes, given, request), [this](Time now) { return review(now); }),
        evidence_{scopes, given, traces_} {}

  LinkCast run(SignalSource& source) {
    if (review(Time::zero()) && !traces_.nets().empty()) {
      source.survey(traces_.nets(), traces_);
      if (!stopped_) review(traces_.now());
    }
    if (found_) return *found_;
    if (traces_.edges_seen() < kMostEdgesSurveyed) throw InputError(error_);
    throw InputError(fmt::format("{}\nOnly the first {:.3g} ms were searched", error_,
                                 Milliseconds(traces_.now()).count()));
  }

 private:
  // Returns whether to read on.
  bool review(Time now) {
    // The latest edges may all lie in the blanking, and show less than earlier ones did.
    const bool has_standing = waiting_since_ && found_;
    try {
      LinkCast found = cast_link(evidence_, request_);
      if (!has_standing || standing_of(found) >= standing_of(*found_)) found_ = std::move(found);
    } catch (const InputError& error) {
      error_ = error.what();
      if (!has_standing || stands_in_for_serial_link(*found_)) found_.reset();
    }
    Cast::Wait wait = found_ ? found_->cast.wait : Cast::Wait::kVideo;
    if (wait == Cast::Wait::kTwoFrames && !has_begun(found_->cast)) wait = Cast::Wait::kVideo;
    if (wait == Cast::Wait::kTwoFrames && !waiting_since_) waiting_since_ = now;
    stopped_ = wait == Cast::Wait::kNothing || traces_.edges_seen() >= kMostEdgesSurveyed ||
               (wait == Cast::Wait::kTwoFrames && now - *waiting_since_ > request_.frame * 21 / 10);
    return !stopped_;
  }

  static std::tuple<bool, int, int> standing_of(const LinkCast& found) {
    return {found.link.is_lvds(), -found.cast.scope->depth, found.cast.evidence};
  }

  bool stands_in_for_serial_link(const LinkCast& found) const {
    const int depth = found.cast.scope->depth;
    return found.link.is_lvds()
               ? serial_link_among(evidence_, depth - 1).has_value()
               : request_.link.kind != LinkKind::kRgb && serial_link_among(evidence_, depth);
  }

  bool has_begun(const Cast& cast) const {
    return std::any_of(cast.roles.begin(), cast.roles.end(), [&](const auto& role) {
      return role.first != "clk" && role.first != "clk_n" && evidence_.trace(role.second).moves();
    });
  }

  const HookupRequest& request_;
  Traces traces_;
  Evidence evidence_;
  std::optional<LinkCast> found_;
  std::string error_;
  std::optional<Time> waiting_since_;
  bool stopped_ = false;
};

}  // namespace

LinkCast survey_and_cast(SignalSource& source, const std::vector<ScopeSignals>& scopes,
                         const GivenRoles& given, const HookupRequest& request) {
  return Survey(scopes, given, request).run(source);
}

}  // namespace panelbench
