// The vendors' cells under Icarus. Each vendor's bench holds the expectations.
#include <cmath>

#include "models/common/text.h"
#include "models/description/user_file.h"
#include "sim/primitives/clock_sources.h"
#include "sim/toolchain/files.h"
#include "testbench/support/support.h"

namespace panelbench {
namespace {

std::filesystem::path models_folder() { return source_folder() / "sim/primitives"; }

std::filesystem::path probe_of(const std::string& vendor) {
  return source_folder() / "testbench/primitives" / (vendor + "_probe.v");
}

int occurrences(const std::string& text, const std::string& part) {
  int count = 0;
  for (std::size_t at = 0; (at = text.find(part, at)) != std::string::npos; ++at) ++count;
  return count;
}

class CellModels : public testing::TestWithParam<std::string> {
 protected:
  // The last word is the flag that names the top.
  static Outcome run_on_bench(std::vector<std::string> words) {
    const std::filesystem::path probe = probe_of(GetParam());
    words.insert(words.end(), {probe.stem(), "-I" + models_folder().string(), "-y", models_folder(),
                               probe.parent_path() / "cell_probes.v", probe});
    for (const std::filesystem::path& path : sorted_entries(models_folder())) {
      const std::string name = path.filename();
      if (name.rfind(GetParam(), 0) == 0 || (GetParam() == "lattice" && name == "ice40_cells.v")) {
        words.push_back(path);
      }
    }
    return run_process(words);
  }
};

TEST_P(CellModels, ElaborateUnderVerilator) {
  const Outcome linted =
      run_on_bench({"verilator", "--lint-only", "--timing", "-Wno-fatal", "-Wno-lint",
                    "-DPANELBENCH_CLOCKS=oscillator_i", "--top-module"});
  EXPECT_EQ(linted.status, 0) << linted.err;
}

TEST_P(CellModels, MeetEveryExpectation) {
  const ScratchFolder scratch;
  const Outcome compiled = run_on_bench({"iverilog", "-g2005", "-o", scratch / "probe", "-s"});
  ASSERT_EQ(compiled.status, 0) << compiled.err;
  const std::string log = "\n" + run_process({"vvp", "-n", scratch / "probe"}).out;
  const std::string bench = file_contents(probe_of(GetParam()));
  EXPECT_EQ(occurrences(log, "\nok "),
            occurrences(bench, "expect_") + occurrences(bench, "`EXPECT"))
      << log;
}

INSTANTIATE_TEST_SUITE_P(Vendors, CellModels,
                         testing::Values("xilinx", "gowin", "lattice", "intel"),
                         [](const auto& vendor) { return vendor.param; });

TEST(CellList, EachCellIsInABenchAndInTheManual) {
  const std::string manual = file_contents(source_folder() / "docs/primitives.md");
  std::string benches;
  for (const char* vendor : {"xilinx", "gowin", "lattice", "intel"}) {
    benches += file_contents(probe_of(vendor));
  }
  int cells = 0;
  for (const std::filesystem::path& path : sorted_entries(models_folder())) {
    const std::string text = file_contents(path);
    for (const std::string_view line : split_lines(text)) {
      if (line.substr(0, 7) != "module ") continue;
      const std::string name = split_words(line)[1];
      // The boards' suite has the SERDES, and the flip-flops are one model under many names.
      if (name.rfind("model_", 0) == 0 || name == "DCUA") continue;
      const std::string listed = name.rfind("FD", 0) == 0 ? "FD" : name;
      EXPECT_NE(manual.find("`" + listed + "`"), std::string::npos) << name;
      EXPECT_NE(benches.find("\n  " + listed + " "), std::string::npos) << name;
      ++cells;
    }
  }
  EXPECT_GT(cells, 100);
}

// The number of edges of each bit, and of evaluations, until `end_fs`.
std::vector<int> edges_until(ClockSources& sources, std::int64_t end_fs, int& evaluations) {
  std::vector<int> edges(3);
  std::uint32_t levels = 0;
  for (evaluations = 0; sources.next_evaluation_fs() <= end_fs; ++evaluations) {
    const std::uint32_t changed = levels ^ sources.levels_at(sources.next_evaluation_fs());
    levels ^= changed;
    for (std::size_t bit = 0; bit < edges.size(); ++bit) edges[bit] += changed >> bit & 1;
  }
  return edges;
}

TEST(ClockSources, APllStaysOnItsReferenceAndAnUnusedOutputCostsNothing) {
  constexpr double kPeriod = 1e15 / 27e6;
  ClockSources sources;
  const int board = sources.add_oscillator();
  sources.run(board, kPeriod, 1000, 0);
  sources.bit_of(board, 0, {}, 0);
  const int pll = sources.add_oscillator();
  sources.bit_of(pll, 5, {1.0 / 7}, 0);
  sources.run(pll, sources.exact_span(std::round(3 * kPeriod) + 1) / 3, 1000, 0);
  int evaluations = 0;
  EXPECT_THAT(edges_until(sources, 10'000'000'000'000, evaluations),
              testing::ElementsAre(540000, 7 * 540000, 0));
  EXPECT_EQ(evaluations, 7 * 540000);
}

TEST(ClockSources, APatientOscillatorAddsNoEvaluationsAndLosesNoEdge) {
  ClockSources sources(true);
  for (const double period : {83333.3, 3734.82}) {
    const int oscillator = sources.add_oscillator();
    sources.run(oscillator, period, 1000, 0);
    sources.bit_of(oscillator, 0, {}, 0);
  }
  int evaluations = 0;
  const std::vector<int> edges = edges_until(sources, 100'000'000, evaluations);
  EXPECT_NEAR(edges[0], 2e8 / 83333.3, 1);
  EXPECT_NEAR(edges[1], 2e8 / 3734.82, 1);
  EXPECT_EQ(evaluations, edges[1]);
}

}  // namespace
}  // namespace panelbench
