#pragma once

#include <array>
#include <cstdint>

#include "models/common/units.h"

namespace panelbench {

// The extremes of a clock, cycle by cycle and over short windows.
class ClockEdges {
 public:
  struct Stretch {
    Time length;
    Time start;
  };
  struct Range {
    Stretch shortest{kNever, {}};
    Stretch longest{};

    bool empty() const { return shortest.length == kNever; }
    void add(Time length, Time start) {
      if (length < shortest.length) shortest = {length, start};
      if (length > longest.length) longest = {length, start};
    }
  };
  // The cycles in each kind of window.
  static constexpr std::array<int, 3> kWindows{1, 8, 64};

  // `tick` is the step in which times are given.
  explicit ClockEdges(Time tick) : tick_(tick), jitter_(tick) {}

  // A cycle from one rising edge to the next, of which it was high for `high`.
  void add_cycle(Time start, Time period, Time high) {
    if (period != period_ || high != high_) add_changed_cycle(start, period, high);
    total_ += period;
    total_high_ += high;
    if (++run_ % kWindows[1] == 0) close_windows(start + period);
  }
  // The next cycle does not follow on the last.
  void restart();

  const Range& window(std::size_t kind) const { return windows_[kind]; }
  const Range& highs() const { return highs_; }
  const Range& lows() const { return lows_; }
  Time mean_period() const { return total_ / (cycles_ + run_); }
  Time mean_high() const { return total_high_ / (cycles_ + run_); }

  // The most that a cycle has differed from the one before it, short of missing an edge.
  Time jitter() const { return jitter_; }
  // As much of that as sampling explains: rounding to the tick, or a logic analyser's own period.
  Time sampling_step() const;

 private:
  void add_changed_cycle(Time start, Time period, Time high);
  void close_windows(Time end);

  Time tick_;
  Time period_{};
  Time high_{};
  std::int64_t run_ = 0;     // cycles since the last restart
  std::int64_t cycles_ = 0;  // and before it
  Time total_{};
  Time total_high_{};
  std::array<Range, kWindows.size()> windows_;
  std::array<Time, kWindows.size()> window_starts_{};
  Range highs_;
  Range lows_;
  Time jitter_;
  Time rounding_step_{};       // the largest change of period that is two ticks at the most
  Time coarse_step_ = kNever;  // the smallest of the others
};

}  // namespace panelbench
