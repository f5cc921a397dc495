// The ports of timing_generator that video_source leaves open. testbench/formal/ proves the rest.

#include <gtest/gtest.h>

#include "VTiming.h"
#include "testbench/support/clock_edge.h"

namespace panelbench {
namespace {

class TimingGenerator : public testing::Test {
 protected:
  TimingGenerator() {
    std::tie(model.h_active_i, model.h_sync_start_i, model.h_sync_end_i, model.h_total_i) =
        std::tuple(8, 9, 11, kWidth);
    std::tie(model.v_active_i, model.v_sync_start_i, model.v_sync_end_i, model.v_total_i) =
        std::tuple(3, 4, 5, kHeight);
    model.hsync_high_i = model.vsync_high_i = model.enable_i = model.load_i = model.reset_i = 1;
    tick();
    tick();
  }

  void tick() {
    model.eval();
    clock_edge(model, model.clk_i);
  }

  static constexpr int kWidth = 12;
  static constexpr int kHeight = 6;
  VTiming model;
};

TEST_F(TimingGenerator, IsIdleDuringAReset) {
  EXPECT_EQ(model.de_o | model.hsync_o | model.vsync_o, 0);
}

TEST_F(TimingGenerator, GivesThePositionOfEachClocksFirstPixel) {
  model.reset_i = 0;
  for (int pixel = 0; pixel < 2 * kWidth * kHeight; pixel += 2) {
    tick();
    ASSERT_EQ(model.x_o, pixel % kWidth);
    ASSERT_EQ(model.y_o, pixel / kWidth % kHeight);
  }
}

}  // namespace
}  // namespace panelbench
