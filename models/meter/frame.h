#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "models/findings/check.h"
#include "models/findings/picture.h"

namespace panelbench {

// Counts pixel times from the start of the stream.
using Position = std::int64_t;

// The record of one frame, from its first active pixel to the next frame's.
struct Frame {
  struct Line {
    Position start = 0;
    Time time{};
    int width = 0;          // from DE's rise to its last fall
    int missing_after = 0;  // lines' worth of time without DE before the next line
  };

  // DE dropped inside a line.
  struct Break {
    int line = 0;
    int x = 0;
    int length = 0;
    Time time{};
  };

  struct Sync {
    bool first_level = false;
    std::vector<Position> edges;

    bool level_after(std::size_t count) const { return first_level != (count % 2 == 1); }
  };

  std::int64_t index = 0;
  std::vector<Line> lines;
  std::vector<Break> breaks;
  std::vector<Rgb> pixels;  // the lines end to end; the top byte of each is not colour
  Sync hsync;
  Sync vsync;

  bool has_its_start = false;  // its first line is the frame's first, and not only the input's
  bool whole = false;          // it was seen from its first line to its last
  std::size_t first_judged_line = 0;
  std::optional<Line> cut_line;  // the one after `lines`, if the input ends while DE is high
  std::optional<Position> end;   // absent if no frame followed
  // The next frame's first pixel, or else the last that arrived.
  Position last_seen = 0;
  Time end_time{};  // when that starts

  Place place_of(std::size_t line) const {
    return {lines[line].time, index, static_cast<int>(line)};
  }
  Time pixel_time() const {
    const Line& first = lines.empty() ? *cut_line : lines[0];
    return (end_time - first.time) / std::max<Position>(last_seen - first.start, 1);
  }
  // In the last line that starts no later.
  Place place_at(Position position) const {
    const auto after = std::partition_point(
        lines.begin() + 1, lines.end(), [&](const Line& line) { return line.start <= position; });
    Place place = place_of(after - lines.begin() - 1);
    place.time += pixel_time() * (position - after[-1].start);
    return place;
  }
};

}  // namespace panelbench
