#include "models/receiver/clock_edges.h"

#include <algorithm>
#include <utility>

namespace panelbench {

void ClockEdges::add_changed_cycle(Time start, Time period, Time high) {
  if (run_ == 0) {
    window_starts_.fill(start);
  } else {
    const Time step = std::chrono::abs(period - period_);
    if (step <= period_ / 2) jitter_ = std::max(jitter_, step);
    if (step <= 2 * tick_) {
      rounding_step_ = std::max(rounding_step_, step);
    } else {
      coarse_step_ = std::min(coarse_step_, step);
    }
  }
  period_ = period;
  high_ = high;
  windows_[0].add(period, start);
  highs_.add(high, start);
  lows_.add(period - high, start + high);
}

void ClockEdges::close_windows(Time end) {
  for (std::size_t kind = 1; kind < kWindows.size() && run_ % kWindows[kind] == 0; ++kind) {
    const Time start = std::exchange(window_starts_[kind], end);
    windows_[kind].add(end - start, start);
  }
}

void ClockEdges::restart() {
  cycles_ += std::exchange(run_, 0);
  period_ = {};
}

// An analyser sees every high and every low, and each lasts a whole number of its samples. The step
// of a clock that drops cycles is longer than a high, and that of an uneven one does not divide it.
Time ClockEdges::sampling_step() const {
  const Time shortest = std::min(highs_.shortest.length, lows_.shortest.length);
  const auto is_seen = [&](Time step) { return step - step / 10 <= shortest; };
  const auto divides = [&](Time length) {
    const std::int64_t steps = (length + coarse_step_ / 2) / coarse_step_;
    return std::chrono::abs(length - steps * coarse_step_) <= 2 * tick_ * (steps + 1);
  };
  if (coarse_step_ != kNever && is_seen(coarse_step_) && divides(shortest) &&
      divides(windows_[0].shortest.length)) {
    return coarse_step_;
  }
  return is_seen(rounding_step_) ? rounding_step_ : Time::zero();
}

}  // namespace panelbench
