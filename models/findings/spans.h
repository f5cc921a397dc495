#pragma once

#include <vector>

#include "models/common/units.h"

namespace panelbench {

// A stretch of time. `end` is kNever while it lasts.
struct Span {
  Time start{};
  Time end = kNever;

  bool ended() const { return end != kNever; }
  bool holds(Time time) const { return start <= time && time < end; }
};

// The stretches for which a signal is high: in order, and apart.
using Spans = std::vector<Span>;

// Notes the signal's level at a time no earlier than the last. Pulses and gaps of no length vanish.
void record_level(Spans& spans, bool high, Time time);

Spans overlapping(const Spans& spans, Span window);
Spans both_high(const Spans& first, const Spans& second);
// Where `spans` is high and `cover` is not.
Spans uncovered(const Spans& spans, const Spans& cover);

}  // namespace panelbench
