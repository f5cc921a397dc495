#pragma once

#include <cstddef>

#include "models/description/mode.h"
#include "models/receiver/lvds_word.h"
#include "models/receiver/pixel_sink.h"
#include "sim/plan/bench_setup.h"

namespace panelbench {

// Does a fault's damage to a stream of clocks. Damage to one place comes in the first frame's
// middle line.
class VideoDamage {
 public:
  VideoDamage(Damage damage, const Mode& mode, int pixels_per_clock);

  // `second` is null on a single link.
  void apply(LvdsWord* first, LvdsWord* second, std::size_t count);
  void apply(Sample* samples, std::size_t count);

 private:
  enum class Blow { kNone, kDropDe, kRaiseDe, kMidLine };

  Blow next_clock(bool de);
  void miswire(LvdsWord& word, LvdsWord& previous) const;

  Damage damage_;
  int target_line_;
  int second_frame_line_;
  int line_clocks_;
  int line_ = -1;
  int clock_ = 0;
  bool de_ = false;
  LvdsWord previous_first_ = 0;
  LvdsWord previous_second_ = 0;
};

}  // namespace panelbench
