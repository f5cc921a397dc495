#include "testbench/fuzz/panel_trial.h"

// The text fuzzer with seeds of its own: C, device trees, fex files, boot settings and ROMs.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return panelbench::feed(data, size, panelbench::try_panel);
}
