#include "sim/capture/hookup.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <limits>
#include <map>
#include <optional>

#include "models/common/input_error.h"
#include "models/common/text.h"
#include "models/receiver/lvds_deserialiser.h"
#include "sim/capture/signal_guess.h"

namespace panelbench {
namespace {

constexpr int kRedBit = 16;
constexpr int kGreenBit = 8;
constexpr int kHsyncBit = 24;
constexpr int kVsyncBit = 25;
constexpr int kDeBit = 26;
static_assert(1U << kHsyncBit == kSampleHsync && 1U << kVsyncBit == kSampleVsync &&
              1U << kDeBit == kSampleDe);

std::vector<std::string> roles_of(const Link& link) {
  if (!link.is_lvds()) return {"clk", "de", "hsync", "vsync", "red", "green", "blue", "rgb"};
  std::vector<std::string> roles;
  for (int channel = 0; channel < link.pixels_per_clock(); ++channel) {
    const char* suffix = channel == 0 ? "" : "_b";
    roles.push_back(fmt::format("clk{}", suffix));
    for (int lane = 0; lane < link.lvds_lanes(); ++lane) {
      roles.push_back(fmt::format("lane{}{}", lane, suffix));
    }
  }
  return roles;
}

bool has_role(const std::vector<std::string>& roles, const std::string& role) {
  return std::find(roles.begin(), roles.end(), role) != roles.end();
}

bool suggests(const std::vector<RoleCandidate>& candidates, const std::string& role) {
  return std::any_of(candidates.begin(), candidates.end(),
                     [&](const RoleCandidate& candidate) { return candidate.role == role; });
}

// Fills each role from the user's assignments, or else from the guesses.
class Casting {
 public:
  Casting(const std::vector<Signal>& signals, const Link& link,
          const std::vector<std::string>& assignments)
      : signals_(signals),
        link_(link),
        guesses_(link.is_lvds() ? guess_lvds_roles(signals) : guess_parallel_roles(signals)) {
    for (const std::string& assignment : assignments) assign(assignment);
  }

  bool is_given(const std::string& role) const { return given_.count(role) > 0; }
  int best_rank(const std::string& role) const {
    int best = std::numeric_limits<int>::max();
    for (const RoleCandidate& guess : guesses_) {
      if (guess.role == role && !is_taken(guess.signal)) best = std::min(best, guess.rank);
    }
    return best;
  }

  std::optional<Signal> find(const std::string& role) {
    std::optional<Signal> signal = is_given(role) ? given_.at(role) : guess(role);
    if (signal) chosen_.push_back(fmt::format("{}={}", role, printable(signal->path)));
    return signal;
  }

  std::optional<Wire> find_wire(const std::string& role) {
    const std::optional<Signal> signal = find(role);
    if (!signal) return std::nullopt;
    if (signal->wires.size() == 1) return signal->wires[0];
    throw InputError(fmt::format("{} needs one wire, but {} has {}; pick one, as in NAME[0]", role,
                                 printable(signal->path), signal->wires.size()));
  }

  Wire require_wire(const std::string& role) {
    const std::optional<Wire> wire = find_wire(role);
    if (!wire) missing(role);
    return *wire;
  }

  [[noreturn]] void missing(const std::string& role) const {
    std::vector<Signal> listed;
    std::copy_if(signals_.begin(), signals_.end(), std::back_inserter(listed),
                 [](const Signal& signal) { return !signal.from_numbered_names; });
    if (listed.empty()) throw InputError("it declares no wires");
    std::stable_sort(listed.begin(), listed.end(), [](const Signal& one, const Signal& other) {
      return one.depth < other.depth;
    });
    const bool parallel = link_.is_lvds() && suggests(guess_parallel_roles(signals_), "de");
    const bool serial = !link_.is_lvds() && offers_lvds(signals_, {});
    throw InputError(
        fmt::format("found no signal for {0} of the {1} link; name it with --signal "
                    "{0}=NAME{2}\ncandidates: {3}",
                    role, name_of(link_.kind),
                    parallel ? ", or judge the parallel video with --link rgb"
                    : serial ? ", or judge the serial lanes with --link lvds"
                             : "",
                    list_paths(listed)));
  }

  std::string summary() const { return "Signals: " + join(chosen_, " "); }

 private:
  void assign(const std::string& assignment) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string::npos) {
      throw InputError(fmt::format("--signal needs ROLE=NAME, not '{}'", printable(assignment)));
    }
    const std::string role = lower_case(trim(assignment.substr(0, equals)));
    if (const std::vector<std::string> roles = roles_of(link_); !has_role(roles, role)) {
      throw InputError(fmt::format("'{}' is not a role on this link ({}); its roles are {}",
                                   printable(role), describe(link_), join(roles, ", ")));
    }
    if (is_given(role)) throw InputError(fmt::format("--signal gives {} twice", role));
    const std::string name = assignment.substr(equals + 1);
    given_[role] = name == "none" ? std::nullopt : std::optional(look_up_signal(signals_, name));
  }

  bool is_taken(const Signal& signal) const {
    return std::any_of(given_.begin(), given_.end(), [&](const auto& entry) {
      return entry.second && entry.second->path == signal.path;
    });
  }

  std::optional<Signal> guess(const std::string& role) const {
    const int rank = best_rank(role);
    std::vector<Signal> best;
    for (const RoleCandidate& guess : guesses_) {
      if (guess.role != role || guess.rank != rank || is_taken(guess.signal)) continue;
      if (best.empty() || best[0].wires != guess.signal.wires) best.push_back(guess.signal);
    }
    if (best.size() > 1) {
      throw InputError(fmt::format(
          "cannot tell which signal is {0}; choose with --signal {0}=NAME\ncandidates: {1}", role,
          list_paths(best)));
    }
    return best.empty() ? std::nullopt : std::optional(best[0]);
  }

  const std::vector<Signal>& signals_;
  Link link_;
  std::vector<RoleCandidate> guesses_;
  std::map<std::string, std::optional<Signal>> given_;
  std::vector<std::string> chosen_;
};

std::vector<std::string> colour_roles() { return {"red", "green", "blue"}; }

using ColourWires = std::vector<std::vector<Wire>>;  // red, green and blue, or nothing

ColourWires split_rgb(const Signal& rgb) {
  const std::size_t width = rgb.wires.size() == 32 ? 24 : rgb.wires.size();  // xRGB
  if (width % 3 != 0 && width != 16) {
    throw InputError(fmt::format(
        "cannot split the {} bits of {} into colours; give each, as in --signal 'red=NAME[7:5]'",
        width, printable(rgb.path)));
  }
  const auto end = rgb.wires.end();
  const auto start = end - width;
  const std::size_t outer = width / 3;  // green has the odd bit of 5-6-5
  return {{start, start + outer}, {start + outer, end - outer}, {end - outer, end}};
}

ColourWires find_colours(Casting& casting) {
  const std::vector<std::string> colours = colour_roles();
  bool given = false;
  int worst_rank = 0;
  for (const std::string& colour : colours) {
    given = given || casting.is_given(colour);
    worst_rank = std::max(worst_rank, casting.best_rank(colour));
  }
  if (given && casting.is_given("rgb")) {
    throw InputError("--signal gives both rgb and a single colour; use one or the other");
  }
  const bool all_guessed = worst_rank != std::numeric_limits<int>::max();
  if (!given &&
      (casting.is_given("rgb") || !all_guessed || casting.best_rank("rgb") < worst_rank)) {
    const std::optional<Signal> rgb = casting.find("rgb");
    return rgb ? split_rgb(*rgb) : ColourWires();
  }
  ColourWires wires;
  for (const std::string& colour : colours) {
    const std::optional<Signal> signal = casting.find(colour);
    if (!signal) casting.missing(colour);
    wires.push_back(signal->wires);
  }
  return wires;
}

void connect_wire(Hookup& hookup, const std::string& role, Wire wire, int bit) {
  hookup.probes.push_back({wire, bit});
  hookup.fields.push_back({role, bit});
}

void hook_up_parallel(Casting& casting, Hookup& hookup) {
  const auto connect = [&](const std::string& role, int bit) {
    const std::optional<Wire> wire = casting.find_wire(role);
    if (wire) connect_wire(hookup, role, *wire, bit);
    return wire.has_value();
  };
  if (!connect("clk", kParallelClockBit)) casting.missing("clk");
  hookup.has_de = connect("de", kDeBit);
  const bool has_hsync = connect("hsync", kHsyncBit);
  const bool has_vsync = connect("vsync", kVsyncBit);
  if (!hookup.has_de && !(has_hsync && has_vsync)) casting.missing("de");

  const ColourWires colours = hookup.has_de ? find_colours(casting) : ColourWires();
  hookup.has_colour = !colours.empty();
  if (!hookup.has_colour) return;
  const int depth = std::max({colours[0].size(), colours[1].size(), colours[2].size()}) > 6 ? 8 : 6;
  hookup.link.bits_per_colour = depth;
  // A narrow colour repeats its top bits, so that all ones is white.
  const std::array<int, 3> lowest_bits{kRedBit, kGreenBit, 0};
  for (std::size_t colour = 0; colour < colours.size(); ++colour) {
    hookup.fields.push_back({colour_roles()[colour], lowest_bits[colour] + 8 - depth, depth});
    for (int place = 0; place < depth; ++place) {
      hookup.probes.push_back(
          {colours[colour][place % colours[colour].size()], lowest_bits[colour] + 7 - place});
    }
  }
}

void hook_up_lvds(Casting& casting, Hookup& hookup) {
  Wire clock;
  for (int channel = 0; channel < hookup.link.pixels_per_clock(); ++channel) {
    const int shift = channel * LvdsDeserialiser::kSecondChannelShift;
    clock = channel == 0 ? casting.require_wire("clk") : casting.find_wire("clk_b").value_or(clock);
    connect_wire(hookup, channel == 0 ? "clk" : "clk_b", clock, shift + kLvdsClockLane);
    for (int lane = 0; lane < hookup.link.lvds_lanes(); ++lane) {
      const std::string role = fmt::format("lane{}{}", lane, channel == 0 ? "" : "_b");
      connect_wire(hookup, role, casting.require_wire(role), shift + lane);
    }
  }
}

}  // namespace

Hookup hook_up(const std::vector<Signal>& signals, const Link& link,
               const std::vector<std::string>& assignments) {
  Casting casting(signals, link, assignments);
  Hookup hookup{link};
  if (link.is_lvds()) {
    hook_up_lvds(casting, hookup);
  } else {
    hook_up_parallel(casting, hookup);
  }
  hookup.summary = casting.summary();
  return hookup;
}

Hookup hook_up(SignalSource& source, const HookupRequest& request) {
  const std::vector<Signal> signals = list_signals(source.declarations());
  Link link = request.link;
  if (request.link_from_signals && !(link.is_lvds() && offers_lvds(signals, request.assignments))) {
    link.kind = LinkKind::kRgb;
  }
  if (link.is_edp()) {
    throw InputError(
        "an eDP link is read from a .u16 symbol file; to judge the parallel video ahead of the "
        "transmitter, use --link rgb");
  }
  return hook_up(signals, link, request.assignments);
}

bool offers_lvds(const std::vector<Signal>& signals, const std::vector<std::string>& assignments) {
  for (const std::string& assignment : assignments) {
    const std::string role = lower_case(trim(assignment.substr(0, assignment.find('='))));
    if (role != "clk") return !has_role(roles_of({LinkKind::kRgb}), role);
  }
  const std::vector<RoleCandidate> guesses = guess_lvds_roles(signals);
  return suggests(guesses, "clk") && suggests(guesses, "lane0") && suggests(guesses, "lane1") &&
         suggests(guesses, "lane2");
}

}  // namespace panelbench
