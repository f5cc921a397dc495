#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "models/findings/check.h"
#include "models/findings/spans.h"

namespace panelbench {

// A stretch after the first video in which there was none.
struct Outage {
  Span span;
  Place place;
  std::string what;  // "DE stays low"
};

// Everything measured on the lines and frames so far.
struct TimingReadings {
  struct OfAxis {
    Extremes active;
    Extremes blank;
    Extremes total;
    Extremes front;
    Extremes sync;
    Extremes back;
    Extremes sync_high;  // 1 if the pulse is active high, else 0
    Violations odd_pulses;
  };

  // `count` events in `duration`, whose ends may each be off by `resolution`.
  static void add_rate(Extremes& readings, double count, Time duration, Time resolution,
                       const Place& place);

  Extremes pixel_clock;
  Extremes line_rate;
  Extremes frame_rate;
  Extremes clock_at_60_hz;
  OfAxis h;
  OfAxis v;
  Violations irregular_lines;
  Violations broken_de;
  Violations unsteady_frames;
  Violations misplaced_vsync;
  Violations syncs_over_de;
  std::vector<Outage> outages;  // of DE, or of the syncs where there is no DE
  bool clock_ran = false;
  std::int64_t lines = 0;
  std::int64_t whole_frames = 0;
  std::int64_t timed_frames = 0;  // whole, and followed by another
};

inline void TimingReadings::add_rate(Extremes& readings, double count, Time duration,
                                     Time resolution, const Place& place) {
  // A simulator holds a bit time to a femtosecond, which is up to half a part in a million.
  constexpr double kClockUncertainty = 1e-6;
  if (duration <= 4 * resolution) return;
  const double rate = count / Seconds(duration).count();
  const double share = Seconds(2 * resolution) / Seconds(duration - 2 * resolution);
  readings.add(rate, place, rate * (share + kClockUncertainty));
}

}  // namespace panelbench
