#include <array>
#include <functional>

#include "panelbench/gtest_panel.h"
#include "panelbench/sc_panel.h"
#include "testbench/support/made_up_design.h"
#include "testbench/support/support.h"

namespace {

namespace pb = panelbench::models;
using panelbench::MadeUpDesign;
using testing::HasSubstr;
using Values = std::vector<unsigned>;

// Calls `drive` with all the ports' values, after each single change.
void play(const std::string& ports, const std::function<void(pb::Seconds, const Values&)>& drive,
          double frames = 3.2) {
  MadeUpDesign design(ports, MadeUpDesign::Picture::kRamps, frames);
  std::vector<panelbench::NetChange> changes;
  while (design.advance({}, changes)) continue;
  Values values(design.declarations().variables.size());
  for (const panelbench::NetChange& change : changes) {
    values[change.net] = change.value;
    drive(change.time, values);
  }
}

pb::Status status_of(const pb::Report& report, const std::string& rule) {
  for (const pb::Check& check : report.checks) {
    if (check.rule == rule) return check.status;
  }
  throw std::runtime_error("no rule " + rule);
}

template <typename Action>
std::string error_of(Action action) {
  try {
    action();
  } catch (const std::runtime_error& error) {
    return error.what();
  }
  return "";
}

class PublicPanel : public testing::Test {
 protected:
  PublicPanel() {
    rgb.link = "rgb";
    rgb.colour_bits = 6;
  }

  static void drive_rgb(pb::Panel& panel, double frames = 3.2) {
    play(
        "r=r g=g b=b de=de hs=hs vs=vs clk=pclk",
        [&](pb::Seconds time, const Values& pin) {
          panel.drive(time, pb::RgbPins{pin[6] != 0, pin[3] != 0, pin[4] != 0, pin[5] != 0, pin[0],
                                        pin[1], pin[2]});
        },
        frames);
  }

  static void expect_ramps(const pb::Report& report) {
    EXPECT_TRUE(pb::SuitsPanel(report));
    EXPECT_THAT(report.text, HasSubstr("32/3/4/5 x 12/1/1/2"));
    EXPECT_THAT(report.json, HasSubstr("\"verdict\": \"pass\""));
    ASSERT_EQ(report.pixels.size(), 32 * 12);
    EXPECT_EQ(report.pixels[5 * 32 + 7], 0x1c1430);
  }

  panelbench::ScratchFolder folder;
  std::string name = folder.write("panel.txt", panelbench::kMadeUpModeline);
  pb::Options rgb;
};

TEST_F(PublicPanel, JudgesParallelVideo) {
  pb::Panel panel(name, rgb);
  EXPECT_NEAR(panel.nominal_frame_time().count(), 9.856e-6, 1e-9);
  drive_rgb(panel);
  EXPECT_GE(panel.frames(), 1);
  expect_ramps(panel.report());
}

TEST_F(PublicPanel, JudgesADualLvdsLink) {
  pb::Options options;
  options.link = "lvds-dual";
  options.mapping = "jeida-18";
  pb::Panel panel(name, options);
  play("clk=dck a=a2,a1,a0 b=b2,b1,b0", [&](pb::Seconds time, const Values& pin) {
    panel.drive(time, pb::LvdsPins{pin[0] != 0, pin[1], pin[0] != 0, pin[2]});
  });
  expect_ramps(panel.report());
}

TEST_F(PublicPanel, TheAssertionPrintsTheFailedRules) {
  rgb.pattern = "white";
  pb::Panel panel(name, rgb);
  drive_rgb(panel);
  const testing::AssertionResult result = pb::SuitsPanel(panel.report());
  EXPECT_FALSE(result);
  EXPECT_THAT(result.message(), testing::AllOf(HasSubstr("\n  picture: "), HasSubstr("look at: ")));
  EXPECT_THAT(result.message(), testing::Not(HasSubstr("h_active")));

  rgb.allow = {"picture"};
  pb::Panel lenient(name, rgb);
  drive_rgb(lenient);
  EXPECT_EQ(status_of(lenient.report(), "picture"), pb::Status::kWarn);
}

TEST_F(PublicPanel, AClockThatDiesBeforeTheEndFails) {
  pb::Panel panel(name, rgb);
  drive_rgb(panel);
  EXPECT_FALSE(panel.report(std::chrono::milliseconds(1)).passed);
}

TEST_F(PublicPanel, TooLittleVideoIsNeverAPass) {
  pb::Panel panel(name, rgb);
  drive_rgb(panel, 0.9);
  EXPECT_THAT(error_of([&] { panel.report(); }), HasSubstr("no whole frame"));
  EXPECT_THAT(error_of([&] { pb::Panel(name).report(); }), HasSubstr("no whole frame"));
}

TEST_F(PublicPanel, MisuseIsNamed) {
  using std::chrono::nanoseconds;
  pb::Panel panel(name, rgb);
  panel.drive(nanoseconds(5), pb::RgbPins());
  pb::RgbPins bright;
  bright.red = 64;
  EXPECT_THAT(error_of([&] { panel.drive(nanoseconds(4), pb::RgbPins()); }),
              HasSubstr("goes back"));
  EXPECT_THAT(error_of([&] { panel.drive(nanoseconds(6), bright); }), HasSubstr("colour_bits"));
  EXPECT_THAT(error_of([&] { panel.drive(nanoseconds(6), pb::LvdsPins()); }),
              HasSubstr("link, rgb"));
  EXPECT_THAT(error_of([&] { panel.drive(nanoseconds(6), pb::PowerPins()); }),
              HasSubstr("Options::power"));
  EXPECT_THAT(error_of([] { pb::Panel("B156XTN02.1"); }), HasSubstr("B156XTN02.0"));
  drive_rgb(panel = pb::Panel(name, rgb));
  panel.report();
  EXPECT_THAT(error_of([&] { panel.drive(pb::Seconds(1), bright); }),
              HasSubstr("given its report"));
}

TEST_F(PublicPanel, JudgesRecordedDisplayPortSymbols) {
  if (!panelbench::corpus_folder()) GTEST_SKIP() << "PANELBENCH_CORPUS is not set";
  const std::string bytes =
      panelbench::run_process(
          {"xzcat", panelbench::corpus_folder().value_or("") / "captures/dp_800x600_1lane.u16.xz"})
          .out;
  pb::Options options;
  options.link = "edp-1";
  pb::Panel panel(folder.write("svga.txt", "Modeline \"m\" 40 800 840 968 1056 600 601 605 628"),
                  options);
  std::vector<std::uint16_t> lanes(1);
  for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
    lanes[0] = static_cast<unsigned char>(bytes[at]) | bytes[at + 1] << 8;
    panel.send_symbols(lanes);
  }
  const pb::Report report = panel.report();
  EXPECT_TRUE(pb::SuitsPanel(report));
  EXPECT_THAT(report.text, HasSubstr("800/40/128/88 x 600/1/4/23"));
}

TEST_F(PublicPanel, SystemCModulesJudgeTheirPorts) {
  std::array<sc_core::sc_signal<bool>, 6> wire;
  std::array<sc_core::sc_signal<sc_dt::sc_uint<6>>, 3> colour;
  sc_core::sc_signal<std::uint32_t> lanes;
  pb::ScRgbPanel<sc_dt::sc_uint<6>> parallel("parallel", name, rgb);
  parallel.clk(wire[0]);
  parallel.de(wire[1]);
  parallel.hsync(wire[2]);
  parallel.vsync(wire[3]);
  parallel.red(colour[0]);
  parallel.green(colour[1]);
  parallel.blue(colour[2]);
  pb::Options three_lanes;
  three_lanes.mapping = "jeida-18";
  pb::ScLvdsPanel<> serial("serial", name, three_lanes);
  serial.clk(wire[4]);
  serial.lanes(lanes);
  pb::ScLvdsPanel<> laptop("laptop", "B156XTN02.0");
  laptop.clk(wire[4]);
  laptop.lanes(lanes);
  laptop.backlight(wire[5]);

  play("clk=pclk de=de hs=hs vs=vs ck=ck bl=1@1 r=r g=g b=b lanes=l2,l1,l0",
       [&](pb::Seconds time, const Values& pin) {
         const sc_core::sc_time then(time.count(), sc_core::SC_SEC);
         if (then > sc_core::sc_time_stamp()) sc_core::sc_start(then - sc_core::sc_time_stamp());
         for (std::size_t index = 0; index < wire.size(); ++index) wire[index] = pin[index] != 0;
         for (std::size_t index = 0; index < colour.size(); ++index) colour[index] = pin[6 + index];
         lanes = pin[9];
       });
  expect_ramps(parallel.report());
  expect_ramps(serial.report());
  EXPECT_EQ(status_of(laptop.report(), "power.video_to_backlight"), pb::Status::kFail);
}

}  // namespace
