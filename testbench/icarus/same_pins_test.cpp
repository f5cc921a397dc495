#include <set>

#include "VLvdsDual.h"
#include "VLvdsSingle.h"
#include "models/import/panel_catalogue.h"
#include "sim/tester/simulate.h"
#include "testbench/icarus/tester_replay.h"
#include "testbench/support/small_panel.h"

namespace panelbench {
namespace {

// Powers up, takes a command on the UART, loses its clock and starts again.
template <typename Model>
void expect_identical_pins(LinkKind link) {
  const std::string typed = "pattern 11\r";
  const RunPlan plan = nominal_plan(small_panel("B156XTN02.0", link));
  TesterConfig config = tester_config(plan);
  config.vdd_settle_ms = config.powered_to_video_ms = config.video_to_vled_ms = config.off_ms = 0;
  config.vled_to_pwm_ms = config.pwm_to_enable_ms = config.enable_to_pwm_ms = 0;
  config.pwm_to_vled_ms = config.vled_to_video_end_ms = config.video_end_to_vdd_ms = 0;
  config.pwm_hz = 10'000;
  LvdsReplay<Model> tester(plan.link.pixels_per_clock(), config);

  constexpr int kClocksPerBit = 104;
  std::set<std::uint64_t> words;
  for (int clock = 0; clock < 74'000; ++clock) {
    const std::size_t bit = std::max(clock - 2000, 0) / kClocksPerBit + 10;
    const std::size_t byte = bit / 10 - 1;
    const bool sending = clock >= 2000 && byte < typed.size();
    tester.model.uart_rx_i = !sending || ((0x200 | typed[byte] << 1) >> bit % 10 & 1) != 0;
    tester.model.clock_locked_i = clock != 70'000;
    tester.tick(tester.kControl);
    if (clock < 6000 || clock > 62'000) tester.tick(tester.kLink);
    words.insert(tester.model.words_o);
  }
  EXPECT_GT(words.size(), 500) << "the pseudo-random pattern never came up";
  EXPECT_TRUE(tester.model.backlight_enable_o);
  EXPECT_THAT(tester.replay.run(), testing::EndsWith("edges agree"));
}

TEST(Icarus, GivesTheSamePinsOnOneChannelAndParallelRgb) {
  expect_identical_pins<VLvdsSingle>(LinkKind::kLvds);
}

TEST(Icarus, GivesTheSamePinsOnTwoChannels) {
  expect_identical_pins<VLvdsDual>(LinkKind::kLvdsDual);
}

// Each family of patterns, and each that keeps state of its own.
class IcarusPattern : public testing::TestWithParam<const char*> {};

TEST_P(IcarusPattern, IsTheSame) {
  RunPlan plan = nominal_plan(small_panel("B156XTN02.0", LinkKind::kLvdsDual));
  plan.mode = {megahertz(1), {96, 1, 2, 1}, {48, 0, 1, 0}};
  plan.pattern = parse_pattern_choice(GetParam());
  plan.link.mapping = LvdsMapping::kVesa24;
  TesterConfig config = tester_config(plan);
  config.vdd_settle_ms = config.powered_to_video_ms = config.off_ms = 0;
  LvdsReplay<VLvdsDual> tester(2, config);
  int active = 0;
  for (int clock = 0; clock < 3000; ++clock) {
    if (clock < 100) tester.tick(tester.kControl);
    tester.tick(tester.kLink);
    active += tester.model.de_o;
  }
  EXPECT_GT(active, 48 * 48);
  EXPECT_THAT(tester.replay.run(), testing::EndsWith("edges agree"));
}

INSTANTIATE_TEST_SUITE_P(Patterns, IcarusPattern,
                         testing::Values("colour-sweep", "mode-text", "zone-plate", "lvds-mapping",
                                         "moving-bar", "crosshatch", "targets-13"));

TEST(Icarus, GivesTheSameCodeWordsOnEdp) {
  RunPlan plan = nominal_plan(load_panel("B125HAN02.0"));
  plan.mode = parse_modeline("200 96 100 104 140 4 5 6 7");
  plan.pattern = parse_pattern_choice("pseudo-random");
  plan.video_only = true;
  EdpReplay tester(plan.link, bench_setup(plan).config);
  int groups = 0;
  for (int clock = 0; clock < 30'000 && groups < 2 * 4 * 96 / kEdpTesterLanes; ++clock) {
    if (clock % 64 == 0) tester.tick_control();
    tester.tick(tester.kLink);
    groups += tester.model.rgb_valid_o;
  }
  EXPECT_EQ(groups, 2 * 4 * 96 / kEdpTesterLanes) << "two frames never came";
  EXPECT_THAT(tester.replay.run(), testing::EndsWith("edges agree"));
}

TEST(Icarus, ADifferenceIsNoticed) {
  LvdsReplay<VLvdsSingle> tester(1, {});
  tester.tick(tester.kControl);
  tester.model.pwm_o = 1;
  tester.replay.edge(tester.kControl);
  EXPECT_THAT(tester.replay.run(), testing::StartsWith("edge 5: Icarus has"));
}

}  // namespace
}  // namespace panelbench
