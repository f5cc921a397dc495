#include "sim/capture/hookup.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "models/common/input_error.h"
#include "models/common/text.h"
#include "models/receiver/pin_levels.h"
#include "sim/capture/hookup_survey.h"

namespace panelbench {
namespace {

struct RoleBit {
  const char* role;
  int bit;
};

constexpr int bit_of(PinSet pin) { return __builtin_ctzll(pin); }

constexpr std::array<RoleBit, 4> kControlRoles{{{"clk", bit_of(kRgbClockPin)},
                                                {"de", bit_of(kSampleDe)},
                                                {"hsync", bit_of(kSampleHsync)},
                                                {"vsync", bit_of(kSampleVsync)}}};
constexpr std::array<RoleBit, 3> kColourBytes{{{"red", 16}, {"green", 8}, {"blue", 0}}};
constexpr std::array<RoleBit, 4> kPowerRoles{{{"vdd", bit_of(kVddPin)},
                                              {"vled", bit_of(kVledPin)},
                                              {"pwm", bit_of(kPwmPin)},
                                              {"backlight", bit_of(kBacklightPin)}}};

std::vector<std::string> roles_of(const HookupRequest& request) {
  std::vector<std::string> roles;
  const bool lvds = request.link.is_lvds();
  if (!lvds || request.link_from_signals) {
    roles = {"clk", "de", "hsync", "vsync", "red", "green", "blue", "rgb"};
  }
  for (const char* leg : {"", "_n"}) {
    for (int channel = 0; lvds && channel < request.link.pixels_per_clock(); ++channel) {
      for (const int lane : {kLvdsClockLane, 0, 1, 2, 3}) {
        const std::string role = lvds_role(channel, lane) + leg;
        if (std::count(roles.begin(), roles.end(), role) == 0) roles.push_back(role);
      }
    }
  }
  for (const RoleBit& power : kPowerRoles) roles.emplace_back(power.role);
  return roles;
}

std::string role_called(const std::string& name) {
  const bool backlight =
      name == "bl_en" || name == "backlight_enable" || name == "backlight_en" || name == "led_en";
  return backlight ? "backlight" : name == "vdd_en" ? "vdd" : name == "vled_en" ? "vled" : name;
}

GivenRoles read_assignments(const std::vector<Signal>& signals, const HookupRequest& request) {
  const std::vector<std::string> roles = roles_of(request);
  GivenRoles given;
  for (const std::string& assignment : request.assignments) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string::npos) {
      throw InputError(fmt::format("--signal needs ROLE=NAME, not '{}'", printable(assignment)));
    }
    const std::string role = role_called(lower_case(trim(assignment.substr(0, equals))));
    if (std::count(roles.begin(), roles.end(), role) == 0) {
      throw InputError(fmt::format("'{}' is not a role on this link ({}); its roles are {}",
                                   printable(role), describe(request.link), join(roles, ", ")));
    }
    if (given.count(role) > 0) throw InputError(fmt::format("--signal gives {} twice", role));
    const std::string name = assignment.substr(equals + 1);
    std::optional<Signal>& signal = given[role];
    if (name != "none") signal = look_up_signal(signals, name);
    const bool is_bus = role == "rgb" || role == "red" || role == "green" || role == "blue";
    if (signal && !is_bus && signal->wires.size() != 1) {
      throw InputError(fmt::format("{} needs one wire, but {} has {}; pick one, as in NAME[0]",
                                   role, printable(signal->path), signal->wires.size()));
    }
  }
  if (given.count("rgb") > 0 &&
      given.count("red") + given.count("green") + given.count("blue") > 0) {
    throw InputError("--signal gives both rgb and a single colour; use one or the other");
  }
  return given;
}

// With --link auto, the roles of both links are accepted until one link is found.
void require_all_cast(const GivenRoles& given, const LinkCast& found) {
  for (const auto& [role, signal] : given) {
    const bool of_lvds = role.find("lane") == 0 || role.find("clk_") == 0;
    if (!signal || found.cast.find(role) != nullptr || of_lvds == found.link.is_lvds()) continue;
    throw InputError(
        fmt::format("'{}' is not a role on this link ({})", role, describe(found.link)));
  }
}

// Power pins are slow and all behave alike, so only their names can tell. A vague one, such as
// `pwm`, counts beside a clear one.
void cast_power(const GivenRoles& given, Cast& cast) {
  const auto is_known = [&](const RoleBit& power) {
    const auto entry = given.find(power.role);
    return entry != given.end() ? entry->second.has_value() : cast.scope->names(power.role, 0);
  };
  if (std::none_of(kPowerRoles.begin(), kPowerRoles.end(), is_known)) return;
  for (const RoleBit& power : kPowerRoles) {
    if (const auto entry = given.find(power.role); entry != given.end()) {
      if (entry->second) cast.roles.emplace_back(power.role, *entry->second);
      continue;
    }
    std::vector<Signal> best;
    for (const RoleCandidate& named : cast.scope->named) {
      const bool taken = std::any_of(given.begin(), given.end(), [&](const auto& entry) {
        return entry.second && entry.second->path == named.signal.path;
      });
      if (named.role != power.role || taken || (named.rank > 0 && is_known(power))) continue;
      if (best.empty() || best[0].wires != named.signal.wires) best.push_back(named.signal);
    }
    if (best.size() == 1) cast.roles.emplace_back(power.role, best[0]);
    if (best.size() > 1) {
      cast.notes.push_back(
          fmt::format("{0} is not judged: it could be any of {1}. Choose with --signal {0}=NAME.",
                      power.role, list_paths(best)));
    }
  }
}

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

ColourWires colours_of(const Cast& cast) {
  if (const Signal* rgb = cast.find("rgb")) return split_rgb(*rgb);
  ColourWires wires;
  for (const RoleBit& colour : kColourBytes) {
    if (const Signal* signal = cast.find(colour.role)) wires.push_back(signal->wires);
  }
  return wires;
}

void connect_wire(const Cast& cast, const std::string& role, int bit, Hookup& hookup) {
  const Signal* signal = cast.find(role);
  if (signal == nullptr) return;
  hookup.probes.push_back({signal->wires[0], bit});
  hookup.fields.push_back({role, bit});
}

void connect_parallel(const Cast& cast, Hookup& hookup) {
  for (const RoleBit& control : kControlRoles)
    connect_wire(cast, control.role, control.bit, hookup);
  const ColourWires colours = colours_of(cast);
  hookup.has_colour = !colours.empty();
  if (!hookup.has_colour) return;
  const int depth = std::max({colours[0].size(), colours[1].size(), colours[2].size()}) > 6 ? 8 : 6;
  hookup.link.bits_per_colour = depth;
  // A narrow colour repeats its top bits, so that all ones is white.
  for (std::size_t colour = 0; colour < colours.size(); ++colour) {
    const auto [role, lowest_bit] = kColourBytes[colour];
    hookup.fields.push_back({role, lowest_bit + 8 - depth, depth});
    for (int place = 0; place < depth; ++place) {
      hookup.probes.push_back(
          {colours[colour][place % colours[colour].size()], lowest_bit + 7 - place});
    }
  }
}

void connect_lvds(const Cast& cast, Hookup& hookup) {
  for (int channel = 0; channel < hookup.link.pixels_per_clock(); ++channel) {
    for (const int lane : {kLvdsClockLane, 0, 1, 2, 3}) {
      const std::string role = lvds_role(channel, lane);
      const int bit = bit_of(lvds_pin(channel, lane));
      connect_wire(cast, role, bit, hookup);
      connect_wire(cast, role + "_n", bit_of(lvds_second_leg(channel, lane)), hookup);
      if (role == "clk_b" && cast.find(role) == nullptr) {
        hookup.probes.push_back({cast.find("clk")->wires[0], bit});
        hookup.fields.push_back({role, bit});
      }
    }
  }
}

std::string summary_of(const Cast& cast) {
  std::string summary = "Signals:";
  for (const auto& [role, signal] : cast.roles) {
    summary += fmt::format(" {}={}", role, printable(signal.path));
  }
  return summary;
}

}  // namespace

Hookup hook_up(SignalSource& source, const HookupRequest& request) {
  if (request.link.is_edp() && !request.link_from_signals) {
    throw InputError(
        "an eDP link is read from a .u16 symbol file; to judge the parallel video ahead of the "
        "transmitter, use --link rgb");
  }
  const std::vector<Signal> signals = list_signals(source.declarations());
  const GivenRoles given = read_assignments(signals, request);
  const std::vector<ScopeSignals> scopes = signals_by_scope(signals, given);
  LinkCast found = survey_and_cast(source, scopes, given, request);
  Cast& cast = found.cast;
  cast_power(given, cast);
  require_all_cast(given, found);

  Hookup hookup{found.link};
  if (found.link.is_lvds()) {
    connect_lvds(cast, hookup);
  } else {
    connect_parallel(cast, hookup);
  }
  for (const RoleBit& power : kPowerRoles) connect_wire(cast, power.role, power.bit, hookup);
  hookup.summary = summary_of(cast);
  hookup.caveat = join(cast.caveats, "; ");
  hookup.notes = std::move(cast.notes);
  hookup.doubts = std::move(cast.doubts);
  return hookup;
}

}  // namespace panelbench
