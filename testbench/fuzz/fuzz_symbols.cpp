#include <array>

#include "sim/capture/capture_verdict.h"
#include "testbench/fuzz/fuzzing.h"

namespace {

// Scrambles the data symbols, so that a small mutation makes a small change to what is decoded.
void scramble(std::string& bytes, std::size_t lanes) {
  std::array<unsigned, 4> states{};
  for (std::size_t word = 0; word < bytes.size() / 2; ++word) {
    unsigned& state = states[word % lanes];
    unsigned mask = 0;
    for (int bit = 0; bit < 8; ++bit) {
      mask |= (state >> 15 & 1) << bit;
      state = state << 1 ^ (state & 0x8000 ? 0x39 : 0);
    }
    bytes[2 * word + 1] &= 1;
    if (bytes[2 * word + 1] == 0) {
      bytes[2 * word] ^= static_cast<char>(mask);
    } else if (bytes[2 * word] == 0x1c) {
      state = 0xffff;
    }
  }
}

}  // namespace

// The whole of `check` on a .u16 file. The first byte gives the lanes, and whether to scramble.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace panelbench;
  if (size == 0) return 0;
  return feed(data + 1, size - 1, [&](std::string bytes) {
    CapturePlan plan;
    plan.name = "fuzz.u16";
    plan.link.kind = std::array{LinkKind::kEdp1, LinkKind::kEdp2, LinkKind::kEdp4}[data[0] % 4 % 3];
    plan.panel.link = plan.link;
    plan.panel.mode = {megahertz(40), {4, 1, 1, 2}, {2, 1, 1, 1}};
    if (data[0] & 4) scramble(bytes, plan.link.edp_lanes());
    judge_capture(plan, memory_source(std::move(bytes)));
  });
}
