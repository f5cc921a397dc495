#pragma once

#include <cstdint>

namespace panelbench {

// One rising edge of a Verilated model's clock, by plain eval().
template <typename Model>
void clock_edge(Model& model, std::uint8_t& clock) {
  clock = 0;
  model.eval();
  clock = 1;
  model.eval();
}

}  // namespace panelbench
