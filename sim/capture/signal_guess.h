#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/capture/signal_lookup.h"

namespace panelbench {

// What names say. A rank is a sum of these, and the lowest is the likeliest.
constexpr int kVagueName = 8;
constexpr int kUnknownPrefix = 2;

struct RoleCandidate {
  std::string role;  // as --signal has it: "de", "vdd"
  Signal signal;
  int rank = 0;
};

// The roles of parallel video, and of the power pins, that a signal's name and width suggest.
std::vector<RoleCandidate> roles_named_by(const Signal& signal);

// What the name of an LVDS pair, or of a vector of them, says.
struct PairName {
  bool is_clock = false;
  bool of_a_link = false;  // it has a word such as "lvds" or "tx"
  bool second_channel = false;
  bool negative = false;
  int rank = 0;
};

std::optional<PairName> read_pair_name(const std::string& name);

// What the second leg of this pair could be called, in lower case: "tx0_n" for "TX0_P" or "TX0".
std::vector<std::string> second_leg_names(const std::string& name);

bool named_as_tmds(const std::string& name);
bool named_as_oscillator(const std::string& name);
// A reset, a button, an LED, a serial port, a memory: something that carries no video.
bool named_as_bystander(const std::string& name);

}  // namespace panelbench
