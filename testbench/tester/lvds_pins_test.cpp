// lvds_tester's own ports, also while the link is off and the virtual panel is shown nothing.

#include "VLvdsDual.h"
#include "testbench/support/clock_edge.h"
#include "testbench/tester/bench.h"

namespace panelbench {
namespace {

class LvdsPins : public testing::Test {
 protected:
  LvdsPins() {
    TesterConfig config = QuickBench(LinkKind::kLvdsDual).setup.config;
    config.pattern = find_pattern("white").number;
    config.hsync_high = config.vsync_high = 0;
    configure(model, config);
    model.uart_rx_i = model.scl_i = model.sda_i = model.clock_locked_i = 1;
    model.power_on_reset_i = 1;
    for (int clock = 0; clock < 4; ++clock) tick();
    model.power_on_reset_i = 0;
  }

  void tick() {
    model.eval();
    clock_edge(model, model.control_clk_i);
    clock_edge(model, model.pixel_clk_i);
  }

  bool all_low() const {
    return (model.words_o | model.clock_word_o | model.rgb_o | model.de_o | model.hsync_o |
            model.vsync_o) == 0;
  }

  // Returns the clocks that it took.
  int await(const CData& pin, bool level) {
    int clocks = 0;
    for (; (pin != 0) != level && clocks < 200'000; ++clocks) {
      if (model.link_driven_o == 0 && !all_low()) ++stray_clocks;
      tick();
    }
    EXPECT_EQ(pin != 0, level);
    return clocks;
  }

  VLvdsDual model;
  int stray_clocks = 0;
};

TEST_F(LvdsPins, AreLowUntilTheLinkIsDrivenAndThenBlankForAWhile) {
  await(model.link_driven_o, true);
  EXPECT_GE(await(model.de_o, true), 248);
  EXPECT_EQ(stray_clocks, 0);
}

TEST_F(LvdsPins, FallWithoutAClockWhenLockIsLost) {
  await(model.de_o, true);
  ASSERT_NE(model.rgb_o, 0);
  model.clock_locked_i = 0;
  model.eval();
  EXPECT_TRUE(all_low());
  EXPECT_FALSE(model.link_driven_o);
}

}  // namespace
}  // namespace panelbench
