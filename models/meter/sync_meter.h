#pragma once

#include <optional>
#include <vector>

#include "models/findings/report.h"
#include "models/meter/frame.h"
#include "models/meter/readings.h"

namespace panelbench {

// Measures every pulse of HSYNC against the lines that DE makes. `period` is theirs.
void measure_hsync(const Frame& frame, int period, MeasuredAxis& h, TimingReadings& readings);

// Measures every pulse of VSYNC against its frame, and against the frame before.
class VsyncMeter {
 public:
  // For a whole frame that another followed. `mode` has all but the vertical porches.
  void add_timed(const Frame& frame, Measured& mode, TimingReadings& readings);
  // For a frame that the start or the end of the input cut.
  void add_part(const Frame& frame, TimingReadings& readings);
  void restart() { *this = {}; }

 private:
  // The edges between two places, all counted from the start of a frame.
  struct Edges {
    std::vector<Position> offsets;
    Position from = 0;
    Position to = 0;
    Place place;
  };

  void compare(const Edges& seen, TimingReadings& readings) const;

  std::optional<Edges> before_;  // of the latest timed frame
  std::optional<Edges> head_;    // of the part ahead of the first, counted from its end
};

}  // namespace panelbench
