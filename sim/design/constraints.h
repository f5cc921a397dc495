#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "models/common/units.h"
#include "sim/design/project_tree.h"

namespace panelbench {

struct ClockConstraint {
  std::string net;  // "clk" or "clk[0]"; it may end in *
  Hertz rate;
  std::string file;
};

struct Constraints {
  std::vector<ClockConstraint> clocks;
  std::set<std::string> words;  // every name that the files hold, in lower case
};

// A period of 37.037 ns is 27 MHz, written to a picosecond.
Hertz tidied_rate(Hertz rate);

// Reads SDC, XDC, UCF, LPF and PCF.
Constraints read_constraints(const std::vector<Path>& files);

// The input frequencies that Lattice's and IceStorm's PLL generators leave in a source, outside the
// cell's parameters.
std::set<double> pll_input_remarks_mhz(std::string_view source);

}  // namespace panelbench
