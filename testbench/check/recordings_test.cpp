// Recordings of public designs that are at fault, through the command and with no signal named.

#include <map>
#include <nlohmann/json.hpp>

#include "testbench/support/support.h"

namespace panelbench {
namespace {

using testing::HasSubstr;
using RecordingJson = nlohmann::json;

struct Recording {
  const char* name;
  const char* file;
  const char* panel;  // a built-in one, or a modeline's figures
  std::vector<std::string> flags;
  int status;
  std::vector<int> figures;  // active, front, sync and back, across and then down; -1 if unknown
  // "STATUS RULE" of findings that it must have, each with a part of its message. None if empty.
  std::vector<std::pair<std::string, std::string>> findings;
};

std::ostream& operator<<(std::ostream& out, const Recording& one) { return out << one.name; }

constexpr const char* kSmallLvdsMode = "25 480 502 550 624 272 272 275 295 +hsync +vsync";

const std::vector<Recording> kRecordings{
    {"FourLanesIntoThree",
     "lvds_four_lanes.fst",
     "B156XTN02.0",
     {},
     0,
     {1366, 16, 16, 182, 768, 3, 14, 21},
     {{"warn lvds.lanes", "top two bits"}}},
    {"FourLanesIntoFour",
     "lvds_four_lanes.fst",
     "B156XTN02.0",
     {"--mapping", "vesa-24"},
     0,
     {1366, 16, 16, 182, 768, 3, 14, 21},
     {}},
    {"PinsBesideInnerNets",
     "lvds_480x272.fst",
     kSmallLvdsMode,
     {},
     0,
     {480, 22, 48, 74, 272, 0, 3, 20},
     {}},
    {"DeadPinsBesideInnerNets", "lvds_480x272_dead.fst", kSmallLvdsMode, {}, 2, {}, {}},
    {"SyncsOfASmallerMode",
     "sync_640x480.fst",
     "148.5 1920 2008 2052 2200 1080 1084 1089 1125",
     {},
     1,
     {-1, -1, 160, -1, -1, -1, 45, -1},
     {{"fail h_total", "800 pixels in all cannot hold"}, {"fail v_total", "525 lines in all"}}},
    {"GatedDe",
     "rgb_480x272_gated.fst",
     "9 480 481 531 561 272 273 280 297 +hsync +vsync",
     {},
     1,
     {481, 0, 50, 30, 273, -1, -1, -1},
     {{"fail h_active", "`<=` for `<`"},
      {"fail v_active", "`<=` for `<`"},
      {"warn de.gated", "falling edge"}}},
    {"VsyncInThePicture",
     "rgb_800x480.fst",
     "32.4 800 801 1012 1193 480 490 495 525 +hsync +vsync",
     {},
     1,
     {801, 0, 211, 181, 480, 45, 5, -5},
     {{"fail h_active", "`<=` for `<`"}, {"warn sync.overlap", "5 lines"}}},
    {"SwappedColours",
     "rgb_640x480_swapped.fst",
     "25.175 640 656 752 800 480 490 492 525 +hsync +vsync",
     {"--pattern", "colour-bars"},
     1,
     {640, 16, 96, 48, 480, 10, 2, 33},
     {{"fail picture", "red and blue are swapped"}}},
};

class PublicDesign : public testing::TestWithParam<Recording> {};

TEST_P(PublicDesign, GetsItsVerdict) {
  SKIP_WITHOUT_CORPUS();
  const Recording& recording = GetParam();
  const bool is_modeline = std::string(recording.panel).find(' ') != std::string::npos;
  std::vector<std::string> words{"check",
                                 is_modeline ? "-" : recording.panel,
                                 corpus_folder().value_or("") / "captures" / recording.file,
                                 "--link",
                                 "auto",
                                 "--json"};
  words.insert(words.end(), recording.flags.begin(), recording.flags.end());
  const Outcome outcome = run_panelbench(words, std::string("Modeline \"m\" ") + recording.panel);
  ASSERT_EQ(outcome.status, recording.status) << outcome.out << outcome.err;
  if (recording.status == 2) return;

  const RecordingJson report = RecordingJson::parse(outcome.out);
  EXPECT_EQ(report["basis"], is_modeline ? "mode" : "datasheet");
  std::vector<int> figures;
  for (const char* key :
       {"h_active", "h_front", "h_sync", "h_back", "v_active", "v_front", "v_sync", "v_back"}) {
    const RecordingJson& figure = report["measured"][key];
    figures.push_back(figure.is_null() ? -1 : figure.get<int>());
  }
  EXPECT_EQ(figures, recording.figures);
  std::map<std::string, std::string> found;
  for (const RecordingJson& check : report["checks"]) {
    const std::string status = check["status"];
    if (status != "fail" && status != "warn") continue;
    found[status + " " + check["rule"].get<std::string>()] = check["message"];
    EXPECT_TRUE(check.contains("hint")) << check;
  }
  if (recording.findings.empty()) {
    EXPECT_THAT(found, testing::IsEmpty());
  }
  for (const auto& [finding, says] : recording.findings)
    EXPECT_THAT(found[finding], HasSubstr(says)) << finding;
}

INSTANTIATE_TEST_SUITE_P(Corpus, PublicDesign, testing::ValuesIn(kRecordings),
                         [](const auto& each) { return std::string(each.param.name); });

}  // namespace
}  // namespace panelbench
