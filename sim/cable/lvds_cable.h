#pragma once

#include <array>
#include <cstdint>
#include <utility>

#include "sim/cable/video_damage.h"
#include "sim/harness/harness.h"

namespace panelbench {

// A whole number of femtoseconds a bit, so that both engines have the same clock.
Time lvds_clock_period(const Harness& harness);

// The two channels of the tester's words_o, each with the clock lane's word.
inline std::pair<LvdsWord, LvdsWord> lvds_words_from_ports(std::uint64_t words_o,
                                                           std::uint64_t clock_word_o) {
  // Halves, quarters and eighths move apart in turn, until each lane has a byte.
  std::uint64_t lanes = (words_o & 0x0fffffff) | (words_o << 4 & 0x0fffffff00000000);
  lanes = (lanes & 0x00003fff00003fff) | (lanes << 2 & 0x3fff00003fff0000);
  lanes += lanes & 0x3f803f803f803f80;
  const LvdsWord clock = clock_word_o << 8 * kLvdsClockLane;
  return {(lanes & 0xffffffff) | clock, lanes >> 32 | clock};
}

inline Sample rgb_sample(bool de, bool hsync, bool vsync, std::uint64_t rgb) {
  return (de ? kSampleDe : 0) | (hsync ? kSampleHsync : 0) | (vsync ? kSampleVsync : 0) |
         (rgb & kSampleRgb);
}

// Carries the video of lvds_tester to the panel a batch at a time, as lane words or as parallel
// RGB, and does a fault's damage on the way.
class LvdsCable {
 public:
  explicit LvdsCable(Harness& harness);

  Time period() const { return period_; }
  bool parallel() const { return parallel_; }

  // The next clocks: the tester's words_o with clock_word_o in the top byte, or Samples. `edge` is
  // the first one's time.
  void add(const std::uint64_t* levels, std::size_t count, Time edge);
  void stop();
  void flush();

  static constexpr int kClockWordShift = 56;

 private:
  static constexpr std::size_t kBatch = 1024;

  Harness& harness_;
  Time period_;
  bool parallel_;
  VideoDamage damage_;
  std::array<std::uint64_t, kBatch> batch_{};
  std::size_t count_ = 0;
  Time last_edge_{};
  Time end_ = kNever;  // of what has been delivered; kNever while the link is stopped
};

}  // namespace panelbench
