#pragma once

#include <cstddef>
#include <optional>

#include "models/findings/report.h"
#include "models/meter/frame.h"
#include "models/meter/readings.h"
#include "models/receiver/pixel_sink.h"

namespace panelbench {

// Measures what HSYNC and VSYNC show without DE: the totals and the pulses. A cycle of either runs
// from a falling edge to the next, whichever its polarity, and its pulse is the shorter part.
class SyncCycles {
 public:
  void set_resolution(Time resolution) { resolution_ = resolution; }
  void receive(const Sample* samples, std::size_t count, Time start, Time end,
               TimingReadings& readings, Measured& measured);
  // Judges the cycles under way as far as they go.
  void cut(TimingReadings& readings) const;
  void restart();

  bool began() const { return line_.length > 0; }
  // Frames and lines count from VSYNC's falling edge.
  Place place_at(Time time) const;

 private:
  struct Cycle {
    const char* name;
    std::optional<Position> fell;
    Position rose = 0;
    Place place;  // of the fall
    // Of the cycle before; 0 until there is one.
    Position length = 0;
    Position low = 0;
    bool steady = false;  // the one before that was as long
  };

  void close(Cycle& cycle, int unit, Time time, TimingReadings& readings, MeasuredAxis& measured);
  void add_frame_rate(Time time, TimingReadings& readings, Measured& measured);
  static void add_outage(const Cycle& cycle, Position length, Time time, TimingReadings& readings);

  Time resolution_{1};
  std::optional<Sample> levels_;
  Position position_ = 0;
  Time end_{};
  Cycle line_{"HSYNC"};
  Cycle frame_{"VSYNC"};
  bool settled_ = false;  // HSYNC has fallen twice, so that a reset made neither of its next edges
  std::int64_t frames_ = 0;
  int lines_ = 0;
};

}  // namespace panelbench
