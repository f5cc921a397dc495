#include "models/description/panel_file.h"
#include "testbench/fuzz/fuzzing.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace panelbench;
  return feed(data, size, [](const std::string& text) { parse_panel_file(text, "fuzz.toml"); });
}
