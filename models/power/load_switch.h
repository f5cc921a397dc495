#pragma once

#include <vector>

#include "models/findings/spans.h"

namespace panelbench {

// The board's load switches, from 10 % to 90 % of each rail and back.
struct RailSlopes {
  Milliseconds vdd_rise{2};
  Milliseconds vdd_fall{5};
  Milliseconds vled_rise{2};
  Milliseconds vled_fall{5};
  Milliseconds vled_step{2};  // between battery and adapter voltage, either way
};

// The points between which datasheets time a rail.
constexpr double kRailOn = 0.1;
constexpr double kRailGood = 0.9;

// A slew-limited switch. Its rail moves in a straight line, so a whole swing takes 1.25 times the
// 10-90 % figure, and it turns round wherever it is when the enable changes.
class LoadSwitch {
 public:
  struct Corner {
    Time time;
    double level;  // 0 off, 1 on
  };

  // `enabled` holds the stretches for which the enable pin is high, in order.
  LoadSwitch(const Spans& enabled, Milliseconds rise, Milliseconds fall);

  static Time whole_swing(Milliseconds slope) { return to_time(slope * 1.25); }

  const std::vector<Corner>& corners() const { return corners_; }
  Spans above(double level) const;

 private:
  std::vector<Corner> corners_;
};

}  // namespace panelbench
