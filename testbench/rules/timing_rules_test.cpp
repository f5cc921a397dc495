#include "models/rules/timing_rules.h"

#include "models/import/panel_catalogue.h"
#include "sim/report/terminal_report.h"
#include "testbench/support/support.h"

namespace panelbench {
namespace {

Checks at_frame_rate(double hertz) {
  const Panel panel = load_panel("G156HTD01.0");
  Mode mode = panel.mode;
  mode.pixel_clock = {hertz * mode.h.total() * mode.v.total()};
  return judge_mode(panel, mode);
}

TEST(TimingRules, AFrameRateThatPassesOnlyByItsSlackSaysSo) {
  Report report;
  report.checks = at_frame_rate(60.2);
  EXPECT_EQ(check_named(report.checks, "frame_rate").status, Status::kPass);
  EXPECT_THAT(terminal_report(report, false),
              testing::HasSubstr("pass  frame_rate: 60.2 Hz is above the maximum of 60 Hz, but by "
                                 "less than the 0.5 %"));
  EXPECT_EQ(check_named(at_frame_rate(59.9), "frame_rate").message, "");
  EXPECT_EQ(check_named(at_frame_rate(60.4), "frame_rate").status, Status::kFail);
}

}  // namespace
}  // namespace panelbench
