#include "sim/capture/capture_verdict.h"
#include "sim/capture/fst_source.h"
#include "testbench/fuzz/fuzzing.h"

// The whole of `check` on a waveform, against a panel small enough for a few frames to fit.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace panelbench;
  return feed(data, size, [](const std::string& bytes) {
    // FST's reader is GTKWave's, and runs in a process of its own.
    if (looks_like_fst(*decompressed(memory_source(bytes), "fuzz"))) return;
    CapturePlan plan;
    plan.name = "fuzz.vcd";
    plan.panel.mode = {megahertz(50), {2, 1, 1, 1}, {2, 1, 1, 1}};
    plan.link.kind = bytes.find("_b") == std::string::npos ? LinkKind::kLvds : LinkKind::kLvdsDual;
    plan.link_from_signals = true;
    // A first line such as "de=bus[3]" serves as a --signal.
    const std::string first_line = bytes.substr(0, bytes.find('\n'));
    if (first_line.find('=') != std::string::npos) plan.assignments = {first_line};
    if (bytes.size() % 2 == 1) plan.patterns = {parse_pattern_choice("white")};
    judge_capture(plan, memory_source(bytes));
  });
}
