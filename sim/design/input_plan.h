#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "models/common/units.h"
#include "sim/design/bench_source.h"
#include "sim/design/driver/design_driver.h"

namespace panelbench {

// The values of --clock, --reset and --input.
struct InputFlags {
  std::vector<std::string> clocks;
  std::vector<std::string> resets;
  std::vector<std::string> constants;
};

struct InputBit {
  std::string port;
  std::optional<int> index;  // absent for an input of one bit
  int net = 0;
  int digit = 0;

  std::string name() const { return index ? port + "[" + std::to_string(*index) + "]" : port; }
};

// What the bench does with each input of the top, and why.
struct InputPlan {
  struct Clock {
    InputBit bit;
    Hertz rate;
    std::string origin;  // "from lcd.sdc"
    bool is_assumed = false;
  };
  struct Reset {
    InputBit bit;
    bool active_low = false;
    std::string origin;
    bool is_pulsed = true;  // or else it is only held off
  };

  std::vector<Clock> clocks;
  std::vector<Reset> resets;
  std::vector<std::uint64_t> levels;  // of each net at time 0
  std::vector<std::string> idle;      // the inputs that are held at 0 for want of a role

  std::vector<DrivenClock> driven_clocks() const;
  // A line for each choice.
  std::vector<std::string> account() const;
};

// May run the design for a moment, to see which input reaches a PLL. Throws an InputError that
// names the flag, where it cannot tell.
InputPlan plan_inputs(const InputFlags& flags, const Hierarchy& hierarchy,
                      const BenchSource& source, const Constraints& constraints,
                      DesignDriver& driver, Hertz pixel_clock);

// 25 for clk_25mhz, CLOCK_25 or osc25m.
std::optional<double> megahertz_in_name(const std::string& name);
// For a name such as rst or nRESET: whether it is marked as active low.
std::optional<bool> reset_sense_in_name(const std::string& name);

}  // namespace panelbench
