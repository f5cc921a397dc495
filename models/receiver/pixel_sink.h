#pragma once

#include <cstddef>
#include <cstdint>

#include "models/common/units.h"
#include "models/findings/check.h"

namespace panelbench {

// One pixel time, active or blank: an Rgb in the low 24 bits, and the levels of three wires.
using Sample = std::uint32_t;

constexpr Sample kSampleRgb = 0xffffff;
constexpr Sample kSampleHsync = 1U << 24;
constexpr Sample kSampleVsync = 1U << 25;
constexpr Sample kSampleDe = 1U << 26;
constexpr Sample kSampleControls = kSampleHsync | kSampleVsync | kSampleDe;

// A clock that has no edge for so many periods has stopped.
constexpr int kStoppedAfterPeriods = 8;

// Where a receiver delivers what it has decoded.
class PixelSink {
 public:
  virtual ~PixelSink() = default;

  // The next pixel times, evenly spaced: the first starts at `start`, and the last ends at `end`.
  // The clock is measured on each batch, so keep one to about a line.
  virtual void receive(const Sample* samples, std::size_t count, Time start, Time end) = 0;

  // How far the times of the next batches may be from the true ones.
  virtual void set_time_resolution(Time /*resolution*/) {}

  // The link stopped carrying video.
  virtual void video_stopped(Time time) = 0;

  // The frame and line now arriving, for a receiver to label its own findings with.
  virtual Place place_at(Time time) const { return {time}; }
};

}  // namespace panelbench
