#pragma once

#include <functional>

#include "models/meter/frame.h"
#include "models/receiver/pixel_sink.h"

namespace panelbench {

// Cuts a stream of samples into lines and frames by DE, as a DE-mode panel does.
class FrameFinder {
 public:
  // The receiver may take the frame's pixels.
  using Receiver = std::function<void(Frame&)>;

  // `native` is the panel's own raster. It only settles what DE alone leaves open: whether a short
  // pause is a missing line or the end of a frame, and whether a capture began on a first line.
  FrameFinder(const Mode& native, bool may_start_mid_frame, Receiver receiver);

  void receive(const Sample* samples, std::size_t count, Time start, Time end);
  void stop();

  Place place_at(Time time) const;
  // Whether the stream now arriving has had a whole line, and DE has risen again.
  bool began() const { return began_; }
  // The frame now arriving, as the end of the input would leave it.
  Frame unfinished(bool with_pixels) const;

 private:
  void change_to(Sample levels, Time time);
  void de_rose(Time time);
  void de_fell();
  bool ends_frame(int missing_lines) const;
  void hand_over(bool complete);
  void close(Frame& frame, bool complete) const;

  Mode native_;
  bool may_start_mid_frame_;
  Receiver receiver_;

  Frame frame_;
  bool streaming_ = false;
  bool began_ = false;
  bool start_certain_ = false;
  bool vsync_moved_ = false;  // since DE last fell
  Sample levels_ = 0;
  Position position_ = 0;
  Time last_time_{};  // when the latest pixel starts
  Position stream_start_ = 0;
  Position fell_at_ = 0;
  Position period_ = 0;  // of this frame's lines; 0 until there are two
  Position last_interval_ = 0;
};

}  // namespace panelbench
