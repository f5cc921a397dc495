// The vendor models under Icarus, with the wrappers that start them: each must work after the
// start-up sequence and misbehave without it.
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
                                    "-DPANELBENCH_WORST_CASE",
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
  EXPECT_THAT(probe("serdes_probe"), StartsWith("135.00 MHz, driven 01, symbols 1 2\n"));
  EXPECT_THAT(probe("serdes_probe", {"HBR=0"}), StartsWith("81.00 MHz, driven 01, symbols 1 2\n"));
}

TEST(SerdesModel, SwapsSymbolsWithoutALaneReset) {
  EXPECT_THAT(probe("serdes_probe", {"SKIP=1"}), HasSubstr("symbols 2 1\n"));
}

}  // namespace
}  // namespace panelbench
