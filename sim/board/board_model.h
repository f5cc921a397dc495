#pragma once

#include "models/common/units.h"
#include "sim/board/driver/board_driver.h"
#include "sim/toolchain/files.h"

namespace panelbench {

// A board's Verilog under board_bench.v, Verilated, compiled and loaded. The compiled model is
// cached by the text of all that goes into it. One can be in use at a time.
class BoardModel {
 public:
  // `design` is a top and what it needs, as RTL or as a netlist beside its cells_sim.v. The vendor
  // models are added here. Throws InputError.
  BoardModel(const FileSet& design, Hertz oscillator);

  void run(BoardStretch& stretch) const { run_(&stretch); }

 private:
  decltype(&board_run) run_ = nullptr;
};

}  // namespace panelbench
