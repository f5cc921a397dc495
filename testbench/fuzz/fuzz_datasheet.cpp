#include "testbench/fuzz/panel_trial.h"

// A datasheet's text. It starts with a heading, so that most mutations are still read as a table.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return panelbench::feed(data, size, [](const std::string& text) {
    panelbench::try_panel("Item Min Typ Max Unit\n" + text);
  });
}
