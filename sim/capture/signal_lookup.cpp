#include "sim/capture/signal_lookup.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <functional>
#include <map>
#include <optional>
#include <utility>

#include "models/common/input_error.h"
#include "models/common/text.h"

namespace panelbench {
namespace {

constexpr int kWidestSignal = 128;
constexpr std::size_t kMostPathsListed = 24;

// The pieces of one bus, by index from the highest.
using BusBits = std::map<int, Wire, std::greater<>>;
using Buses = std::map<std::pair<int, std::string>, BusBits>;

Signal whole_variable(const Declarations& declarations, const Variable& variable) {
  Signal signal{declarations.path_of(variable), variable.name, variable.scope,
                declarations.scopes[variable.scope].depth};
  const int step = variable.left >= variable.right ? -1 : 1;
  for (int position = 0; position < variable.width; ++position) {
    signal.wires.push_back({variable.net, variable.width - 1 - position});
    signal.indices.push_back(variable.left + step * position);
  }
  return signal;
}

Signal joined_bus(const Declarations& declarations, const Buses::value_type& bus) {
  Signal signal = whole_variable(declarations, {bus.first.first, bus.first.second, 0, 0});
  for (const auto& [index, wire] : bus.second) {
    signal.wires.push_back(wire);
    signal.indices.push_back(index);
  }
  return signal;
}

// "red_3" and "R3" are bit 3 of "red" and "R".
std::optional<std::pair<std::string, int>> stem_and_number(const std::string& name) {
  const std::size_t digits = name.find_last_not_of("0123456789") + 1;
  if (digits == 0 || digits == name.size() || name.size() - digits > 2) return std::nullopt;
  const std::size_t stem = name[digits - 1] == '_' ? digits - 1 : digits;
  return std::pair(name.substr(0, stem), std::stoi(name.substr(digits)));
}

bool path_ends_with(const std::string& path, const std::string& tail) {
  if (path.size() <= tail.size()) return path == tail;
  const std::size_t start = path.size() - tail.size();
  return path[start - 1] == '.' && path.compare(start, tail.size(), tail) == 0;
}

// Of the signals that a name fits, the one nearest the top of the design.
std::optional<Signal> find_by_name(const std::vector<Signal>& signals, const std::string& name) {
  const std::string lower_name = lower_case(name);
  std::vector<Signal> best;
  std::tuple<bool, bool, int> best_rank;
  for (const Signal& signal : signals) {
    if (!path_ends_with(lower_case(signal.path), lower_name)) continue;
    const std::tuple rank(signal.from_numbered_names, !path_ends_with(signal.path, name),
                          signal.depth);
    if (best.empty() || rank < best_rank) {
      best = {signal};
      best_rank = rank;
    } else if (rank == best_rank && signal.wires != best[0].wires) {
      best.push_back(signal);
    }
  }
  if (best.size() > 1) {
    throw InputError(fmt::format("'{}' could be any of {}", printable(name), list_paths(best)));
  }
  return best.empty() ? std::nullopt : std::optional(best[0]);
}

// "bus[7:2]" or "bus[3]"
std::optional<Signal> find_slice(const std::vector<Signal>& signals, const std::string& text) {
  const std::size_t open = text.rfind('[');
  if (open == std::string::npos || text.back() != ']') return std::nullopt;
  int left = 0;
  int right = 0;
  const int numbers = std::sscanf(text.c_str() + open, "[%6d:%6d]", &left, &right);
  const std::optional<Signal> bus = find_by_name(signals, text.substr(0, open));
  if (numbers < 1 || !bus) return std::nullopt;
  if (numbers == 1) right = left;
  Signal slice{bus->path + text.substr(open), bus->name, bus->scope, bus->depth};
  for (int index = left;; index += left > right ? -1 : 1) {
    const auto found = std::find(bus->indices.begin(), bus->indices.end(), index);
    if (found == bus->indices.end()) {
      throw InputError(fmt::format("{} has no bit {}; it is [{}:{}]", printable(bus->path), index,
                                   bus->indices.front(), bus->indices.back()));
    }
    slice.wires.push_back(bus->wires[found - bus->indices.begin()]);
    if (index == right) return slice;
  }
}

Signal look_up_one(const std::vector<Signal>& signals, std::string_view text) {
  const bool inverted = !text.empty() && (text[0] == '~' || text[0] == '!');
  const std::string name(text.substr(inverted ? 1 : 0));
  std::optional<Signal> signal = find_by_name(signals, name);
  if (!signal) signal = find_slice(signals, name);
  if (signal) return inverted ? signal->inverse() : *signal;

  std::vector<std::string> choices;
  for (const Signal& other : signals) {
    const std::string choice = printable(name.find('.') == name.npos ? other.name : other.path);
    if (choices.size() < kMostPathsListed && !other.from_numbered_names &&
        std::find(choices.begin(), choices.end(), choice) == choices.end()) {
      choices.push_back(choice);
    }
  }
  throw InputError(unknown_name("signal", name, choices));
}

}  // namespace

Signal Signal::bit(std::size_t position) const {
  return {fmt::format("{}[{}]", path, indices[position]),
          name,
          scope,
          depth,
          {wires[position]},
          {indices[position]}};
}

Signal Signal::inverse() const {
  Signal inverted = *this;
  inverted.path = "~" + path;
  for (Wire& wire : inverted.wires) wire.inverted = !wire.inverted;
  return inverted;
}

std::vector<Signal> list_signals(const Declarations& declarations) {
  std::vector<Signal> signals;
  Buses split;
  Buses numbered;
  for (const Variable& variable : declarations.variables) {
    if (variable.width > kWidestSignal) continue;
    if (variable.width == 1 && variable.indexed) {
      split[{variable.scope, variable.name}][variable.left] = {variable.net};
      continue;
    }
    signals.push_back(whole_variable(declarations, variable));
    if (const auto parts = stem_and_number(variable.name); parts && variable.width == 1) {
      numbered[{variable.scope, parts->first}][parts->second] = {variable.net};
    }
  }
  for (const auto& bus : split) signals.push_back(joined_bus(declarations, bus));
  for (const auto& bus : numbered) {
    if (bus.second.size() < 2) continue;
    signals.push_back(joined_bus(declarations, bus));
    signals.back().from_numbered_names = true;
  }
  return signals;
}

Signal look_up_signal(const std::vector<Signal>& signals, std::string_view text) {
  const std::size_t comma = text.rfind(',');
  Signal last = look_up_one(signals, trim(text.substr(comma + 1)));
  if (comma == std::string_view::npos) return last;
  Signal joined = look_up_signal(signals, text.substr(0, comma));
  joined.path += "," + last.path;
  joined.wires.insert(joined.wires.end(), last.wires.begin(), last.wires.end());
  return joined;
}

std::string list_paths(const std::vector<Signal>& signals) {
  std::vector<std::string> paths;
  for (const Signal& signal : signals) {
    if (paths.size() == kMostPathsListed) {
      return fmt::format("{} and {} more", join(paths, ", "), signals.size() - paths.size());
    }
    paths.push_back(printable(signal.path));
  }
  return join(paths, ", ");
}

}  // namespace panelbench
