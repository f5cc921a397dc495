#include <functional>

#include "testbench/check/check_support.h"

namespace panelbench {
namespace {

using testing::HasSubstr;

constexpr int kLine = 88;
constexpr int kFrame = 52 * kLine;

// Each wire's value in one clock period, and when the period starts.
struct Cycle {
  long time;
  char de;
  char hsync;
  char vsync;
  std::string rgb;
};

// 64x48 white video at 20 MHz, starting 20 lines before a frame.
std::string white_video(int clocks, const std::function<void(int, Cycle&)>& damage = nullptr) {
  std::string text =
      "$timescale 1ns $end $scope module top $end $var wire 1 c clk $end $var wire 1 d de $end\n"
      "$var wire 1 h hsync $end $var wire 1 v vsync $end $var wire 3 p rgb $end $upscope $end\n"
      "$enddefinitions $end\n";
  for (int clock = 0; clock < clocks; ++clock) {
    const int x = clock % kLine;
    const int y = (clock / kLine + 32) % 52;
    Cycle cycle{50L * clock, x < 64 && y < 48 ? '1' : '0', x >= 70 && x < 78 ? '0' : '1',
                y == 49 ? '1' : '0', "111"};
    if (damage) damage(clock, cycle);
    text += fmt::format("#{}\n1c\n{}d\n{}h\n{}v\nb{} p\n#{}\n0c\n", cycle.time, cycle.de,
                        cycle.hsync, cycle.vsync, cycle.rgb, cycle.time + 25);
  }
  return text;
}

constexpr int kSpoiltClock = (20 + 7) * kLine + 9;  // pixel (9, 7) of the first whole frame

class CheckProgram : public testing::Test {
 protected:
  Outcome check(const std::string& capture, std::vector<std::string> flags = {}) const {
    flags.insert(flags.begin(), {"check", panel_path, "-", "--link", "auto"});
    return run_panelbench(flags, capture);
  }

  Report report_on(const std::string& capture, const std::vector<std::string>& signals = {}) const {
    Panel panel;
    panel.mode = {megahertz(20), {64, 6, 8, 10}, {48, 1, 1, 2}};
    panel.timing.h_total.min = kLine;
    panel.power.steps[PowerStep::kVideoToBacklight].ms.min = 200;
    return judge_file(panel, LinkKind::kRgb, folder.write("video.vcd", capture), signals);
  }

  ScratchFolder folder;
  std::string panel_path =
      folder.write("panel.txt", "Modeline \"m\" 20 64 70 78 88 48 49 50 52 -hsync +vsync\n");
};

TEST_F(CheckProgram, SaysWhatItChoseAndWhatItCouldNotCheck) {
  const Outcome outcome = check(white_video(2 * kFrame), {"--strict", "--pattern", "white"});
  EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
  EXPECT_THAT(outcome.out, HasSubstr("clk=top.clk de=top.de"));
  const Report report = report_on(white_video(2 * kFrame));
  EXPECT_EQ(measured_mode(report), "20.000 MHz 64/6/8/10 48/1/1/2");
  for (const char* rule : {"picture", "lvds.clock_pattern", "power.video_to_backlight"}) {
    EXPECT_EQ(check_named(report.checks, rule).status, Status::kNotChecked) << rule;
  }
}

TEST_F(CheckProgram, AWrongPixelFailsAndTheWavesShowIt) {
  const std::string capture = white_video(2 * kFrame, [](int clock, Cycle& cycle) {
    if (clock == kSpoiltClock) cycle.rgb = "011";
  });
  EXPECT_EQ(check(capture).status, 0);
  const Outcome outcome = check(capture, {"--pattern", "white", "--vcd", folder / "window.vcd"});
  EXPECT_EQ(outcome.status, 1) << outcome.err;
  const std::string window = file_contents(folder / "window.vcd");
  EXPECT_LT(window.size(), capture.size() / 4);
  EXPECT_THAT(window, testing::ContainsRegex("\nb0+ "));
  EXPECT_THAT(file_contents(folder / "window.gtkw"), HasSubstr("red"));
}

TEST_F(CheckProgram, UnknownLevelsFailOnlyWhereThePanelLooks) {
  const auto unknowns = [&](const std::function<void(int, Cycle&)>& damage) {
    return check_named(report_on(white_video(2 * kFrame, damage)).checks, "capture.unknown_levels");
  };
  const Check before_reset = unknowns([](int clock, Cycle& cycle) {
    if (clock < 200) cycle.de = cycle.hsync = 'x';
    if (clock < 203 || cycle.de == '0') cycle.rgb = "z";
  });
  EXPECT_EQ(before_reset.status, Status::kPass);
  const Check in_picture = unknowns([](int clock, Cycle& cycle) {
    if (clock == kSpoiltClock) cycle.rgb = "1x1";
  });
  EXPECT_EQ(in_picture.status, Status::kFail);
  EXPECT_EQ(in_picture.message, "X or Z on green");
  EXPECT_EQ(in_picture.place.value_or(Place()).line, 7);
}

TEST_F(CheckProgram, AClockThatPausesFailsUnlessTheCaptureIsBursts) {
  const std::string capture = white_video(4 * kFrame, [](int clock, Cycle& cycle) {
    if (clock > 2 * kFrame) cycle.time += 1'000'000;
  });
  EXPECT_THAT(checks_with(Status::kFail, report_on(capture).checks),
              testing::ElementsAre("clock.continuous: the clock stops for 1 ms"));
  const Outcome bursts = check(capture, {"--bursts", "--strict"});
  EXPECT_EQ(bursts.status, 0) << bursts.out;
  EXPECT_THAT(bursts.out, HasSubstr("2 frames"));
  EXPECT_THAT(bursts.out, HasSubstr("; 1 gap not judged (--bursts)\n"));
}

TEST_F(CheckProgram, ADeThatStopsAfterOneFrameIsAFailureAndNotBadInput) {
  const Outcome outcome = check(white_video(4 * kFrame, [](int clock, Cycle& cycle) {
    if (clock >= 20 * kLine + kFrame) cycle.de = '0';
  }));
  EXPECT_EQ(outcome.status, 1) << outcome.err;
  EXPECT_THAT(outcome.out, HasSubstr("de.continuous: DE stays low for"));
}

TEST_F(CheckProgram, AnAllowedRuleWarnsAndTheVerdictLineSaysSo) {
  const std::string wide = white_video(2 * kFrame, [](int clock, Cycle& cycle) {
    if (clock % kLine == 64 && (clock / kLine + 32) % 52 < 48) cycle.de = '1';
  });
  EXPECT_EQ(check(wide, {"--allow", "v_active"}).status, 1);
  EXPECT_EQ(check(wide, {"--allow", "h_active", "--strict"}).status, 1);
  const Outcome outcome =
      check(wide, {"--allow", "h_active", "--allow", "h_blank", "--allow", "sync.*", "--strict"});
  EXPECT_EQ(outcome.status, 0) << outcome.out;
  EXPECT_THAT(outcome.out, HasSubstr("; allowed: h_active, h_blank, sync.h_front"));
  EXPECT_THAT(check(wide, {"--allow", "width"}).err, HasSubstr("unknown rule 'width'"));
  EXPECT_THAT(run_panelbench({"rules", "--json"}).out, HasSubstr("\"name\": \"h_active\""));
}

TEST_F(CheckProgram, SyncsAloneGiveTheTotals) {
  const Report report = report_on(white_video(3 * kFrame), {"de=none"});
  EXPECT_EQ(measured_mode(report), "20.000 MHz -1/-1/8/-1 -1/-1/1/-1");
  EXPECT_EQ(report.measured.v.total, 52);
  EXPECT_EQ(report.measured.v.polarity, Polarity::kHigh);
  EXPECT_EQ(check_named(report.checks, "h_total").status, Status::kPass);
  EXPECT_EQ(check_named(report.checks, "h_active").status, Status::kNotChecked);
  EXPECT_EQ(check_named(report.checks, "de.present").status, Status::kWarn);
  const std::string early = white_video(3 * kFrame, [](int clock, Cycle& cycle) {
    if (clock == 30 * kLine + 69) cycle.hsync = '0';
  });
  EXPECT_EQ(check_named(report_on(early, {"de=none"}).checks, "h_total").status, Status::kFail);
}

TEST_F(CheckProgram, ACutOffFileIsJudgedAsFarAsItGoes) {
  const std::string capture = white_video(2 * kFrame);
  const Outcome outcome = check(capture.substr(0, capture.size() - 6));
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.out, HasSubstr("cut off at 0.458 ms"));
}

TEST_F(CheckProgram, TheTimescaleCanBeOverridden) {
  EXPECT_THAT(check(white_video(2 * kFrame), {"--timescale", "500ps"}).out, HasSubstr("40 MHz"));
}

TEST_F(CheckProgram, BadInputExitsWithTwoAndWritesNothing) {
  const std::string good = white_video(2 * kFrame);
  const std::vector<std::tuple<std::string, std::vector<std::string>, std::string>> cases{
      {"", {}, "the capture is empty"},
      {"PK\3\4", {}, "sigrok-cli -i"},
      {white_video(kFrame), {}, "no whole frame"},
      {white_video(500, [](int, Cycle& cycle) { cycle.de = 'x'; }), {}, "de never left X or Z"},
      {white_video(500, [](int, Cycle& cycle) { cycle.de = '0'; }), {}, "de is never high"},
      {good, {"--signal", "clk=clock"}, "unknown signal 'clock'"},
      {good, {"--signal", "rgb=none", "--pattern", "white"}, "--pattern needs DE and colour"},
      {good, {"--timescale", "3"}, "--timescale needs a time"},
  };
  for (auto [capture, flags, cause] : cases) {
    flags.insert(flags.end(), {"--png", folder / "picture.png", "--vcd", folder / "window.vcd"});
    const Outcome outcome = check(capture, flags);
    EXPECT_EQ(outcome.status, 2) << cause;
    EXPECT_THAT(outcome.err, HasSubstr(cause));
    EXPECT_THAT(folder.names(), testing::ElementsAre("panel.txt"));
  }
}

TEST_F(CheckProgram, TheCaptureIsNeverOverwritten) {
  const std::string path = folder.write("video.vcd", white_video(2 * kFrame));
  EXPECT_EQ(run_panelbench({"check", panel_path, path, "--link", "rgb", "--vcd", path}).status, 2);
  EXPECT_EQ(file_contents(path), white_video(2 * kFrame));
}

TEST_F(CheckProgram, SymbolFilesNeedAnEdpLinkAndNineBitWords) {
  const std::string path = folder.write("link.u16", std::string("\xbc\x01\x00\x00\x7c\x02", 6));
  EXPECT_THAT(run_panelbench({"check", "B156XTN02.0", path}).err, HasSubstr("--link edp-1"));
  EXPECT_THAT(run_panelbench({"check", "B140RTN03.0", path}).err, HasSubstr("byte 4 is 027c"));
  EXPECT_THAT(run_panelbench({"check", "B140RTN03.0", "-"}, white_video(9)).err,
              HasSubstr("--link rgb"));
}

}  // namespace
}  // namespace panelbench
