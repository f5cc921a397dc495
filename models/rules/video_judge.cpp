#include "models/rules/video_judge.h"

#include <algorithm>
#include <utility>

#include "models/meter/frame_finder.h"
#include "models/meter/timing_meter.h"
#include "models/patterns/target_inset.h"
#include "models/rules/timing_rules.h"

namespace panelbench {

struct VideoJudge::Parts {
  // Enough of a frame to tell the line of a time in it.
  struct Outline {
    Time start;
    Time line_time;
    std::int64_t index;
    int lines;
  };

  Parts(const Panel& judged, JudgeOptions given)
      : panel(judged),
        options(std::move(given)),
        finder(panel.mode, options.may_start_mid_frame, [this](Frame& frame) { add_frame(frame); }),
        timing(panel),
        picture(options.expected, target_inset(panel)) {}

  static Outline outline_of(const Frame& frame) {
    const int count = static_cast<int>(frame.lines.size());
    if (count < 2) {
      return {(count == 1 ? frame.lines[0] : *frame.cut_line).time, kNever, frame.index, 1};
    }
    // The first line may be a part of one. A pixel's time counts from a little before it.
    const Time line_time = count == 2
                               ? frame.lines[1].time - frame.lines[0].time
                               : (frame.lines.back().time - frame.lines[1].time) / (count - 2);
    return {frame.lines[1].time - line_time - frame.pixel_time() / 2, std::max(line_time, Time(1)),
            frame.index, count + (frame.cut_line ? 1 : 0)};
  }

  bool has_colour() const { return (wires & kSampleDe) != 0 && (wires & kSampleRgb) != 0; }

  void add_frame(Frame& frame) {
    outlines.push_back(outline_of(frame));
    timing.add_frame(frame);
    if (has_colour()) picture.add_frame(frame, timing.measured(), options.bits_per_colour);
  }

  Panel panel;
  JudgeOptions options;
  Sample wires = kSampleControls | kSampleRgb;
  FrameFinder finder;
  TimingMeter timing;
  PictureChecker picture;
  std::vector<Outline> outlines;
  std::optional<Span> frame_start;
};

VideoJudge::VideoJudge(const Panel& panel, JudgeOptions options)
    : parts_(std::make_unique<Parts>(panel, std::move(options))) {}

VideoJudge::~VideoJudge() = default;

void VideoJudge::connect(Sample wires) { parts_->wires = wires; }

bool VideoJudge::has_de() const { return (parts_->wires & kSampleDe) != 0; }

void VideoJudge::receive(const Sample* samples, std::size_t count, Time start, Time end) {
  if (count == 0) return;
  parts_->timing.add_clock(count, end - start, place_at(start),
                           began() || !parts_->options.may_start_mid_frame);
  if (has_de()) {
    parts_->finder.receive(samples, count, start, end);
  } else {
    parts_->timing.add_syncs(samples, count, start, end);
  }
  if (!parts_->frame_start && place_at(end).frame > 0) parts_->frame_start = Span{start, end};
}

void VideoJudge::set_time_resolution(Time resolution) { parts_->timing.set_resolution(resolution); }

void VideoJudge::video_stopped(Time /*time*/) {
  parts_->finder.stop();
  parts_->timing.video_stopped();
  parts_->picture.video_stopped();
}

Place VideoJudge::place_at(Time time) const {
  return has_de() ? parts_->finder.place_at(time) : parts_->timing.cycles().place_at(time);
}

void VideoJudge::set_bits_per_colour(int bits) { parts_->options.bits_per_colour = bits; }

bool VideoJudge::began() const { return parts_->finder.began() || parts_->timing.cycles().began(); }

std::int64_t VideoJudge::whole_frames() const { return parts_->timing.readings().whole_frames; }

const Picture& VideoJudge::picture() const { return parts_->picture.latest(); }

Span VideoJudge::frame_start() const { return parts_->frame_start.value_or(Span{{}, {}}); }

Place VideoJudge::locate(Time time) const {
  std::vector<Parts::Outline> outlines = parts_->outlines;
  const Frame last = parts_->finder.unfinished(false);
  if (!last.lines.empty() || last.cut_line) outlines.push_back(Parts::outline_of(last));
  const auto frame = std::find_if(outlines.rbegin(), outlines.rend(),
                                  [&](const Parts::Outline& one) { return one.start <= time; });
  if (frame == outlines.rend()) return {time};
  const std::int64_t line = (time - frame->start) / frame->line_time;
  return {time, frame->index, static_cast<int>(std::min<std::int64_t>(line, frame->lines - 1))};
}

std::vector<Outage> VideoJudge::report_to(Report& report, bool brief) const {
  const Parts& parts = *parts_;
  Frame last = parts.finder.unfinished(!brief);
  TimingMeter timing = parts.timing;
  timing.add_frame(last);
  timing.video_stopped();
  const std::optional<Hertz> link_clock = report.measured.link_clock;
  report.frames = whole_frames();
  report.measured = timing.measured();
  report.measured.link_clock = link_clock;
  for (Check& check : judge_timing(parts.panel, timing.readings(), parts.wires)) {
    report.checks.push_back(std::move(check));
  }
  if (!parts.has_colour()) {
    report.checks.push_back(
        not_checked("picture", has_de() ? "there are no colour signals" : "the capture has no DE"));
  } else if (brief) {
    report.checks.push_back(parts.picture.check());
  } else {
    PictureChecker picture = parts.picture;
    picture.add_frame(last, timing.measured(), parts.options.bits_per_colour);
    picture.report_to(report);
  }
  return timing.readings().outages;
}

}  // namespace panelbench
