// What the source does once its link is up.

#include "testbench/edp_source/conversation.h"

namespace panelbench {
namespace {

using testing::ElementsAre;

class RunningLink : public testing::Test, protected SourceRig {
 protected:
  void start() {
    settle(*this);
    link_clocks_per_clock = 8;
    run_until([&] { return pins.video_valid_o != 0; });
    link_clocks_per_clock = 1;
  }
  int trainings() const { return sink.times_heard(kEndTraining); }

  // Video stops being valid at once, for the backlight's sake. Its frame is finished.
  void expect_drop_within(double microseconds) {
    run_until([&] { return pins.video_valid_o == 0; }, microseconds);
    const double invalid_us = now_us();
    run_until([&] { return pins.lane_enable_o == 0; });
    EXPECT_NEAR(now_us() - invalid_us, phy_works ? 150 : 100, phy_works ? 50 : 2);
  }
};

TEST_F(RunningLink, HpdIsNoiseThenAnInterrupt) {
  start();
  hold_hpd_low(245);
  run_for(300);
  EXPECT_EQ(sink.times_heard(kReadInterrupt), 0);
  for (double low_us : {255, 1995}) {
    hold_hpd_low(low_us);
    run_for(400);
  }
  EXPECT_THAT(sink.heard(kReadInterrupt), ElementsAre(kReadInterrupt, kReadInterrupt));
  EXPECT_TRUE(pins.video_valid_o);
}

TEST_F(RunningLink, TheSinksInterruptBitsAreCleared) {
  start();
  sink.dpcd[0x201] = 0x42;
  hold_hpd_low(500);
  run_for(600);
  EXPECT_THAT(sink.heard(kReadInterrupt), ElementsAre(kReadInterrupt, "80 02 01 00 42"));
}

TEST_F(RunningLink, AnInterruptDuringAnotherIsNotLost) {
  start();
  sink.script[kReadInterrupt] = {"20"};
  for (int i = 0; i < 2; ++i) {
    hold_hpd_low(300);
    run_for(5);
  }
  run_for(1000);
  EXPECT_EQ(sink.times_heard(kReadInterrupt), 3);
}

TEST_F(RunningLink, LostLockOrARefusedStatusIsTrainedAgain) {
  for (const char* reply : {"00 01 00 77 73 01 00", "10"}) {
    start();
    sink.script[kReadInterrupt] = {reply};
    hold_hpd_low(500);
    expect_drop_within(200);
  }
  start();
  EXPECT_EQ(trainings(), 3);
  EXPECT_EQ(edid_starts, 1);
}

TEST_F(RunningLink, ALostPhyIsTrainedAgain) {
  start();
  phy_works = false;
  expect_drop_within(1);
  phy_works = true;
  start();
  EXPECT_EQ(trainings(), 2);
}

TEST_F(RunningLink, AReplugStartsFromTheBeginning) {
  start();
  pins.hpd_i = 0;
  run_for(1998);
  expect_drop_within(5);
  run_for(200);
  EXPECT_EQ(state(), LinkState::kWaiting);
  EXPECT_EQ(failure(), LinkFailure::kNoHpd);
  EXPECT_TRUE(pins.quiet_o);
  pins.hpd_i = 1;
  start();
  EXPECT_EQ(edid_starts, 2);
  EXPECT_EQ(failure(), LinkFailure::kNone);
}

TEST_F(RunningLink, NoHpdIsReportedAfterAQuarterOfASecond) {
  pins.hpd_i = 0;
  run_until([&] { return failure() == LinkFailure::kNoHpd; }, 300'000);
  EXPECT_NEAR(now_us(), 250'000, 5);
  EXPECT_THAT(sink.requests, testing::IsEmpty());
}

TEST_F(RunningLink, WithoutPowerNothingIsDriven) {
  start();
  pins.powered_i = 0;
  clock();
  EXPECT_EQ(pins.lane_enable_o | pins.phy_enable_o | pins.aux_enable_o, 0);
  EXPECT_EQ(state(), LinkState::kOff);
  pins.powered_i = 1;
  run_until([&] { return pins.aux_enable_o != 0; });
  pins.powered_i = 0;
  clock();
  EXPECT_FALSE(pins.aux_enable_o);
}

TEST_F(RunningLink, IdleFollowsTheLastFrameAndThenSilence) {
  start();
  pins.video_enable_i = 0;
  run_until([&] { return pins.video_valid_o == 0; });
  const double ended_us = now_us();
  run_until([&] { return pins.quiet_o != 0; });
  EXPECT_NEAR(now_us() - ended_us, 200, 2);
  EXPECT_EQ(pins.lane_enable_o | pins.phy_enable_o, 0);
}

TEST_F(RunningLink, TheSinksCrcIsReadOnceItHasCountedAFrame) {
  sink.dpcd[0x246] = 0x20;
  sink.script[kReadCrc] = {"00 00 00 00 00 00 00 20", "10", "00 01 02 03 04 05 06 28"};
  start();
  EXPECT_TRUE(pins.sink_crc_pending_o);
  EXPECT_THAT(sink.heard("90 02 46"), ElementsAre("90 02 46 00", "80 02 70 00 01"));
  run_frames(20);
  EXPECT_THAT(sink.heard(kReadCrc), ElementsAre(kReadCrc, kReadCrc, kReadCrc, "80 02 70 00 00"));
  EXPECT_EQ(pins.sink_crc_o, 0x060504030201);
  EXPECT_TRUE(pins.sink_crc_valid_o && !pins.sink_crc_pending_o);
}

TEST_F(RunningLink, ASinkThatCountsNoFrameIsAskedEightTimes) {
  sink.dpcd[0x246] = 0x20;
  set_mode(parse_modeline("50 40 48 56 80 3 4 5 60"));  // a frame outlasts a request
  start();
  run_frames(4);
  EXPECT_THAT(sink.times_heard(kReadCrc), testing::AnyOf(3, 4)) << "it asks once a frame";
  run_frames(8);
  EXPECT_EQ(sink.times_heard(kReadCrc), 8);
  EXPECT_EQ(sink.heard().back(), "80 02 70 00 00");
  EXPECT_FALSE(pins.sink_crc_valid_o || pins.sink_crc_pending_o);
}

}  // namespace
}  // namespace panelbench
