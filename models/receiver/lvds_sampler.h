#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <vector>

#include "models/common/units.h"
#include "models/receiver/lvds_word.h"
#include "models/receiver/pin_receiver.h"

namespace panelbench {

struct SampledWord {
  LvdsWord word;
  LvdsWord unknown;  // the bits that were X or Z, once the first line is over
  Time start;
  Time end;
};

// The PLL and the input flip-flops of one LVDS channel. It locks on three evenly spaced rising
// edges of the clock lane, rides over a few that are missing or stray, and samples mid-bit.
class LvdsSampler {
 public:
  // The data edge that lay furthest from a boundary between bits.
  struct Skew {
    Time late{};  // negative if it was early
    Time time{};
    unsigned lanes = 0;
  };
  static constexpr int kUnknownShift = 8;

  LvdsSampler(int lanes, Time tick) : data_lanes_((1U << lanes) - 1), clock_(tick) {}

  // `levels` has a bit for each lane that is high, and kUnknownShift above it one for each that is
  // X or Z. Times must increase.
  void change(unsigned levels, Time time);
  // Nothing changes after `time`.
  void finish(Time time);

  bool locked() const { return period_ > 0; }
  bool past_first_line() const { return first_line_.over(); }
  double period() const { return period_; }  // in femtoseconds
  Time jitter() const { return jitter_; }
  const ClockEdges& clock() const { return clock_; }
  const Skew& skew() const { return skew_; }
  bool looks_like_tmds() const;

  std::deque<SampledWord> words;  // for the owner to take

 private:
  struct Change {
    Time time;
    unsigned levels;
  };

  void acquire(Time edge);
  void track(Time edge);
  void add_tick(Time tick);
  void sample_next();
  void unlock(Time now);
  SampledWord word_from(Time start, double period, bool measure_skew);
  void look_for_tmds(std::uint64_t first_change);

  unsigned data_lanes_;
  ClockEdges clock_;
  FirstLine first_line_;
  Skew skew_;
  int tmds_words_ = 0;

  // The recent past, as a ring: enough for the words that are not yet sampled.
  std::array<Change, 1024> changes_{};
  std::uint64_t change_count_ = 0;
  std::uint64_t cursor_ = 0;
  unsigned levels_ = 0;
  Time first_seen_{};
  Time fell_{};

  std::vector<Time> ticks_;  // the rising edge in each of the latest words
  std::size_t next_tick_ = 0;
  double period_ = 0;  // in femtoseconds; 0 until locked
  Time give_up_ = kNever;
  Time last_interval_{};
  Time jitter_{};
  int upsets_ = 0;
};

}  // namespace panelbench
