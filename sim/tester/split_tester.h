#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>

#include "models/common/units.h"
#include "sim/plan/tester_config.h"
#include "sim/timers/rest_probe.h"
#include "verilated.h"

namespace panelbench {

// A tester as two models, one for each clock, from the same RTL: see domains/. Its pins are those
// of the whole tester with every clock running, but the control domain's timers are jumped, and
// the video domain makes its edges in batches.
template <typename Control, typename Video>
class SplitTester {
 public:
  static constexpr std::uint32_t kBatch = 1024;  // the size of a video domain's `batch`

  // At rest, the control domain repeats itself every `rest_period` clocks.
  SplitTester(const TesterConfig& config, int rest_period) : probe_(control, rest_period) {
    configure(control, config);
    video.target_inset_i = config.target_inset;
    video.eval();
  }

  // Call this after changing the control domain's inputs.
  void settle() {
    probe_.disturb();
    control.eval();
    if (pass_to_video()) pass_to_control();
  }

  // Makes the edges from `now` on, and returns the time reached: `horizon`, or that of a control
  // edge after which a slow output is new. The video clock's edges lie on multiples of `period`, or
  // it is stopped if that is kNever. Of two edges at one time, the control clock's comes first.
  //
  // The Watcher has:
  //   bool outputs_changed();
  //   void before_edges();
  //   void after_edges(int first, int count, Time edge);   a span of `batch`, and its first time
  template <typename Watcher>
  Time run(Time now, Time horizon, Time period, Watcher& watcher) {
    if (period == kNever) {
      video_edge_ = kNever;
    } else if (video_edge_ == kNever) {
      video_edge_ = (now / period + 1) * period;
    }
    const Time rest_period = probe_.period() * kControlPeriod;
    for (std::int64_t rest = 0;;) {
      if (rest > 0) rest = std::min(rest, (horizon - control_edge_) / rest_period);
      const Time awake = control_edge_ + std::max<std::int64_t>(rest, 0) * rest_period;
      const bool has_news = run_video(std::min(awake, horizon), period, watcher);
      if (rest > 0) wake(has_news ? video_edge_ - period + Time(1) : awake);
      rest = 0;
      if (has_news) {
        pass_to_control();
        continue;
      }
      if (control_edge_ >= horizon) return horizon;
      clock_control();
      if (pass_to_video()) pass_to_control();
      if (watcher.outputs_changed()) return control_edge_ - kControlPeriod;
      rest = probe_.after_edge();
    }
  }

 private:
  struct OneThread : VerilatedContext {
    OneThread() { threads(1); }
  } context_;

 public:
  Control control{&context_, "control"};
  Video video{&context_, "video"};

 private:
  static inline const Time kControlPeriod = Hertz{kControlClockHz}.period();

  void clock_control() {
    control.control_clk_i = 0;
    control.eval();
    control.control_clk_i = 1;
    control.eval();
    control_edge_ += kControlPeriod;
  }

  // Makes up for the control edges that were due before `time`, while the domain was at rest.
  void wake(Time time) {
    const std::int64_t edges = (time - control_edge_ + kControlPeriod - Time(1)) / kControlPeriod;
    const std::int64_t periods = edges / probe_.period();
    probe_.jump(periods);
    control_edge_ += periods * probe_.period() * kControlPeriod;
    while (control_edge_ < time) clock_control();
  }

  // Stops early, and returns true, after an edge that has news for the control domain.
  template <typename Watcher>
  bool run_video(Time until, Time period, Watcher& watcher) {
    while (video_edge_ < until) {
      const std::uint32_t before = video.count_o;
      const std::uint32_t first = (before + 1) % kBatch;
      const std::int64_t due = (until - video_edge_ - Time(1)) / period + 1;
      watcher.before_edges();
      video.until_i = before + std::min<std::int64_t>(due, kBatch - first);
      video.eval();
      video.until_i = video.count_o;
      const int count = static_cast<int>(video.count_o - before);
      watcher.after_edges(first, count, video_edge_);
      video_edge_ += count * period;
      if (video.to_control_o != video.seen_i) return true;
    }
    return false;
  }

  // Returns whether there was anything to pass.
  bool pass_to_video() {
    if (std::memcmp(&video.to_video_i, &control.to_video_o, sizeof video.to_video_i) == 0) {
      return false;
    }
    video.to_video_i = control.to_video_o;
    video.disturbed_i = 1;
    video.eval();
    video.disturbed_i = 0;
    return true;
  }

  void pass_to_control() {
    probe_.disturb();
    control.to_control_i = video.seen_i = video.to_control_o;
    control.eval();
  }

  RestProbe<Control> probe_;
  Time control_edge_{};
  Time video_edge_ = kNever;
};

}  // namespace panelbench
