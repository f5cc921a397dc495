#pragma once

#include <memory>
#include <vector>

#include "models/description/panel.h"
#include "models/findings/report.h"
#include "models/meter/picture_checker.h"
#include "models/meter/readings.h"
#include "models/receiver/pixel_sink.h"

namespace panelbench {

struct JudgeOptions {
  int bits_per_colour = 6;
  ExpectedPicture expected;
  // A recording starts and ends anywhere; a generator must start and stop between frames.
  bool may_start_mid_frame = false;
};

// The meter and the video rules behind any receiver.
class VideoJudge : public PixelSink {
 public:
  VideoJudge(const Panel& panel, JudgeOptions options);
  ~VideoJudge() override;

  // Only these bits of a Sample exist. Call it before the first arrive.
  void connect(Sample wires);
  bool has_de() const;

  void receive(const Sample* samples, std::size_t count, Time start, Time end) override;
  void set_time_resolution(Time resolution) override;
  void video_stopped(Time time) override;
  Place place_at(Time time) const override;
  // For a receiver that learns it from the signal.
  void set_bits_per_colour(int bits);

  // Whether the stream now arriving has had a whole line.
  bool began() const;
  std::int64_t whole_frames() const;
  // The latest whole frame. The top byte of each pixel is not colour.
  const Picture& picture() const;
  // A short stretch in which a frame starts, and not only the input.
  Span frame_start() const;
  // The frame and line of an earlier time.
  Place locate(Time time) const;

  // Adds the frames, the measured mode, the video rules' checks and, unless `brief`, the picture.
  // Returns the stretches in which DE or the syncs stood still, for the caller to judge.
  std::vector<Outage> report_to(Report& report, bool brief = false) const;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace panelbench
