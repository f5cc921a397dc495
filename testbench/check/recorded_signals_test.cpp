#include "testbench/support/support.h"

namespace panelbench {
namespace {

struct RecordedSignals {
  const char* file;
  const char* modeline;
  int status;
  const char* says;
};

// Recordings whose signals no list of names would give. None has --signal.
TEST(Corpus, SignalsAreFoundWithNoHelp) {
  SKIP_WITHOUT_CORPUS();
  const char* const small = "25 480 502 550 624 272 272 275 295 +hsync +vsync";
  const std::vector<RecordedSignals> cases{
      {"lvds_480x272.fst", small, 0, "480/22/48/74 x 272/0/3/20"},
      {"lvds_480x272_dead.fst", small, 2, "these stand still: lvds_o[3]"},
      {"rgb_480x272_gated.fst", small, 1, "481/0/50/30"},
      {"rgb_800x480.fst", "32.4 800 801 1012 1193 480 520 523 525", 1, "801/0/211/181"},
  };
  for (const RecordedSignals& entry : cases) {
    const Outcome outcome = run_panelbench(
        {"check", "-", corpus_folder().value_or("") / "captures" / entry.file, "--link", "auto"},
        std::string("Modeline \"m\" ") + entry.modeline);
    EXPECT_EQ(outcome.status, entry.status) << entry.file;
    EXPECT_THAT(outcome.out + outcome.err, testing::HasSubstr(entry.says));
  }
}

}  // namespace
}  // namespace panelbench
