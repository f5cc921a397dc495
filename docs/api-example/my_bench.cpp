#include <panelbench/gtest_panel.h>

namespace pb = panelbench::models;

// Stands in for your design: a Verilated model would be clocked and read here.
pb::Report drive_white(int h_total) {
  pb::Options options;
  options.link = "rgb";
  options.pattern = "white";
  pb::Panel panel("B156XTN02.0", options);
  const pb::Seconds half_period(0.5 / 76.5e6);
  for (int clock = 0; clock < 3 * h_total * 806; ++clock) {
    const int x = clock % h_total;
    const int y = clock / h_total % 806;
    pb::RgbPins pins;
    pins.de = x < 1366 && y < 768;
    pins.hsync = x < 1382 || x >= 1398;
    pins.vsync = y < 771 || y >= 785;
    pins.red = pins.green = pins.blue = 0xff;
    panel.drive(half_period * (2 * clock), pins);
    pins.clk = true;
    panel.drive(half_period * (2 * clock + 1), pins);
  }
  return panel.report();
}

TEST(MyVideo, SuitsThePanel) { EXPECT_TRUE(pb::SuitsPanel(drive_white(1580))); }

TEST(MyVideo, ShortBlankingIsCaught) { EXPECT_FALSE(pb::SuitsPanel(drive_white(1410))); }
