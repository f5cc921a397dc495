#pragma once

#include <optional>
#include <utility>

#include "models/findings/report.h"
#include "models/meter/frame.h"
#include "models/meter/readings.h"
#include "models/meter/sync_cycles.h"
#include "models/meter/sync_meter.h"

namespace panelbench {

// Turns frames into readings. A frame that the input's start or end cuts is read as far as it goes.
class TimingMeter {
 public:
  // The panel's raster and its longest frame tell a frame that is still right from one that cannot
  // be, and a long blanking from a DE that has stopped.
  explicit TimingMeter(const Panel& panel)
      : native_(panel.mode), most_lines_(panel.timing.v_total.max) {}

  // How far a time given may be from the true one.
  void set_resolution(Time resolution);

  // A clock that is not `judged` is one from before the video, which only shows that it runs.
  void add_clock(std::size_t pixels, Time duration, const Place& place, bool judged);
  void add_frame(const Frame& frame);
  // In place of frames, where there is no DE.
  void add_syncs(const Sample* samples, std::size_t count, Time start, Time end) {
    cycles_.receive(samples, count, start, end, readings_, measured_);
  }
  // After the last frame of a stream.
  void video_stopped();

  const SyncCycles& cycles() const { return cycles_; }
  const TimingReadings& readings() const { return readings_; }
  // Of the latest frame that had each figure; where its lines differ, of most of them.
  const Measured& measured() const { return measured_; }

 private:
  // From the start of a frame's last line to the next frame, or to the end of the input.
  struct Pause {
    Position length = 0;
    Position frame_length = 0;
    Place place;  // of that line
    Time end{};
  };

  MeasuredAxis add_lines(const Frame& frame);
  void add_period(const Frame& frame, const MeasuredAxis& h);
  void add_pause(const Pause& pause, int period, bool vsync_went_on);
  void add_cut_size(const Frame& frame, int period);
  void add_cut_pause(const Frame& frame, int period);
  void add_odd_blanking(const Pause& pause, int period, const char* what);
  Pause usual_pause() const;
  static Pause pause_of(const Frame& frame);
  static Outage outage_in(const Pause& pause, Position due);

  Mode native_;
  std::optional<double> most_lines_;
  Time resolution_{1};
  TimingReadings readings_;
  Measured measured_;
  VsyncMeter vsync_;
  SyncCycles cycles_;
  std::optional<std::pair<int, int>> last_totals_;
  std::optional<Pause> last_pause_;  // of the latest timed frame
  std::optional<Pause> head_pause_;  // of the part ahead of the first
  // A pause so long that DE seems to have stopped, unless the next frame shows it to be the mode's.
  std::optional<Outage> suspect_;
  bool suspect_is_likely_ = false;
};

}  // namespace panelbench
