#include "testbench/fuzz/panel_trial.h"

// Whatever PANEL may be: the text forms of an EDID, every kind of timing, and panel files.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return panelbench::feed(data, size, panelbench::try_panel);
}
