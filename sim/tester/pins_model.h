#pragma once

#include <memory>
#include <systemc>
#include <vector>

#include "sim/harness/harness.h"

namespace panelbench {

// A tester made by `verilator --sc`, under sc_clock, with its configuration tied off and its slow
// pins on the harness. The link's own ports are left for the caller to bind.
template <typename Model>
class PinsModel {
 public:
  explicit PinsModel(Harness& harness) {
    const TesterConfig& config = harness.setup().config;
    model.control_clk_i(control_clock_);
    model.leds_o(harness.pins.leds);
#define PANELBENCH_TIE(name, bits) wire(model.name##_i).write(config.name);
    PANELBENCH_TESTER_CONFIG(PANELBENCH_TIE)
#undef PANELBENCH_TIE
#define PANELBENCH_BIND(name) model.name##_i(harness.pins.name);
    PANELBENCH_SLOW_INPUTS(PANELBENCH_BIND)
#undef PANELBENCH_BIND
#define PANELBENCH_BIND(name) model.name##_o(harness.pins.name);
    PANELBENCH_SLOW_OUTPUTS(PANELBENCH_BIND)
#undef PANELBENCH_BIND
  }

  // Gives a port a signal of its own.
  template <typename Port>
  auto& wire(Port& port) {
    auto signal = std::make_unique<sc_core::sc_signal<typename Port::data_type>>();
    auto& bound = *signal;
    port(bound);
    signals_.push_back(std::move(signal));
    return bound;
  }

  Model model{"tester"};

 private:
  sc_core::sc_clock control_clock_{"control_clock", kernel_time(Hertz{kControlClockHz}.period())};
  std::vector<std::unique_ptr<sc_core::sc_interface>> signals_;
};

}  // namespace panelbench
