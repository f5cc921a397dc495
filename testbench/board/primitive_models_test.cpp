// The vendor models under Icarus, with the wrappers that start them: each must work after the
// start-up sequence and misbehave without it.
#include "sim/board/driver/clock_sources.h"
#include "testbench/support/support.h"

namespace panelbench {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

std::string probe(const std::string& top, const std::vector<std::string>& parameters = {}) {
  const ScratchFolder scratch;
  const std::filesystem::path boards = source_folder() / "rtl/boards";
  std::vector<std::string> words = {"iverilog",
                                    "-g2005",
                                    "-o",
                                    scratch / "probe",
                                    "-y",
                                    boards / "common",
                                    "-y",
                                    boards / "../../sim/primitives",
                                    source_folder() / "testbench/board" / (top + ".v")};
  const std::string flag = "-P" + top + ".";
  for (const std::string& parameter : parameters) words.push_back(flag + parameter);
  const Outcome compiled = run_process(words);
  EXPECT_EQ(compiled.status, 0) << compiled.err;
  return run_process({"vvp", "-n", scratch / "probe"}).out;
}

TEST(PllModel, IsOffFrequencyUntilItLocks) {
  EXPECT_THAT(probe("pll_probe"), StartsWith("locked 0, 43.20 MHz\nlocked 1, 54.00 MHz\n"));
}

TEST(PllModel, NeverLocksOutsideItsLimits) {
  // A VCO of 840 MHz, and then a phase detector of 6 MHz.
  EXPECT_THAT(probe("pll_probe", {"MULTIPLIER=70"}), HasSubstr("\nlocked 0"));
  EXPECT_THAT(probe("pll_probe", {"REFERENCE_DIVIDER=2", "MULTIPLIER=80"}),
              HasSubstr("\nlocked 0"));
}

TEST(GearboxModel, SendsTheTopBitFirstOnAllPairsAtOnce) {
  const std::string sent = probe("gearbox_probe");
  EXPECT_THAT(sent, StartsWith("aligned"));
  EXPECT_THAT(sent, HasSubstr("1110100"));
}

TEST(GearboxModel, SkewsThePairsWithoutTheStopOrTheReset) {
  EXPECT_THAT(probe("gearbox_probe", {"SKIP=1"}), StartsWith("skewed"));
  EXPECT_THAT(probe("gearbox_probe", {"SKIP=2"}), StartsWith("skewed"));
}

TEST(SerdesModel, RunsAtBothRatesAndIdlesALaneThatIsOff) {
  EXPECT_THAT(probe("board_bench"), StartsWith("135.00 MHz, driven 01, symbols 1 2\n"));
  EXPECT_THAT(probe("board_bench", {"HBR=0"}), StartsWith("81.00 MHz, driven 01, symbols 1 2\n"));
}

TEST(SerdesModel, SwapsSymbolsWithoutALaneReset) {
  EXPECT_THAT(probe("board_bench", {"SKIP=1"}), HasSubstr("symbols 2 1\n"));
}

TEST(ClockSources, TheLeaderIsExactAndNoOtherEdgeIsLost) {
  const std::vector<double> half_periods = {41666.67, 700.3, 1867.41};
  ClockSources sources;
  for (const double half_period : half_periods) sources.set(sources.claim(), half_period, 0);
  std::vector<int> edges(half_periods.size());
  unsigned levels = 0;
  std::int64_t now = 0;
  while (edges.back() < 100000) {
    now = sources.next_evaluation_fs();
    const unsigned changed = levels ^ sources.levels_at(now);
    levels ^= changed;
    for (std::size_t at = 0; at < edges.size(); ++at) edges[at] += changed >> at & 1;
    if ((changed & 4) != 0) {
      ASSERT_NEAR(now, edges.back() * half_periods.back(), 1.01);
    }
  }
  for (std::size_t at = 0; at < edges.size(); ++at)
    EXPECT_NEAR(edges[at], now / half_periods[at], 1);
}

}  // namespace
}  // namespace panelbench
