#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "sim/capture/waveform.h"

namespace panelbench {

// A variable, or a bus that was declared bit by bit, put together again.
struct Signal {
  std::string path;  // "tb.dut.red"
  std::string name;
  int scope = 0;
  int depth = 0;
  std::vector<Wire> wires;           // the most significant first
  std::vector<int> indices;          // of each wire, as declared
  bool from_numbered_names = false;  // made of r0, r1, r2..., which are listed on their own too

  Signal bit(std::size_t position) const;
  Signal inverse() const;
};

// Every signal of a waveform that is narrow enough to be part of a video port.
std::vector<Signal> list_signals(const Declarations& declarations);

// What the right-hand side of --signal names: "red", "tb.dut.red", "bus[7:2]", "~de_n" or
// "D7,D6,D5". Throws InputError.
Signal look_up_signal(const std::vector<Signal>& signals, std::string_view text);

// "tb.a, tb.b and 12 more"
std::string list_paths(const std::vector<Signal>& signals);

}  // namespace panelbench
