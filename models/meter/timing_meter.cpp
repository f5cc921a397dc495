#include "models/meter/timing_meter.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "models/meter/counting.h"

namespace panelbench {
namespace {

constexpr double kReportedClockStep = 100;

Hertz reported_clock(double pixels, Time duration) {
  return {std::round(pixels / Seconds(duration).count() / kReportedClockStep) * kReportedClockStep};
}

}  // namespace

void TimingMeter::set_resolution(Time resolution) {
  resolution_ = resolution;
  cycles_.set_resolution(resolution);
}

void TimingMeter::add_clock(std::size_t pixels, Time duration, const Place& place, bool judged) {
  readings_.clock_ran = true;
  if (judged) TimingReadings::add_rate(readings_.pixel_clock, pixels, duration, resolution_, place);
  if (!measured_.pixel_clock && duration > Time::zero()) {
    measured_.pixel_clock = reported_clock(pixels, duration);
  }
}

void TimingMeter::add_frame(const Frame& frame) {
  MeasuredAxis h = add_lines(frame);
  // A frame that is cut in its first lines has the period of the one before.
  const int period = h.total.value_or(measured_.h.total.value_or(0));
  if (!frame.whole) add_cut_size(frame, period);
  if (!h.active) return;
  if (period > 0) measure_hsync(frame, period, h, readings_);
  if (frame.whole || readings_.whole_frames == 0) measured_.h = h;
  if (frame.whole) {
    ++readings_.whole_frames;
    measured_.v.active = frame.lines.size();
    readings_.v.active.add(frame.lines.size(), frame.place_of(frame.lines.size() - 1));
  }
  if (frame.whole && frame.end) {
    if (!h.total) return;
    ++readings_.timed_frames;
    add_period(frame, h);
    add_pause(pause_of(frame), period, frame.vsync.edges.size() > 3);
    vsync_.add_timed(frame, measured_, readings_);
    return;
  }
  vsync_.add_part(frame, readings_);
  if (frame.end) {
    head_pause_ = pause_of(frame);
  } else if (!frame.cut_line && period > 0) {
    add_cut_pause(frame, period);
  }
}

void TimingMeter::video_stopped() {
  if (suspect_ && suspect_is_likely_) readings_.outages.push_back(*suspect_);
  suspect_.reset();
  last_totals_.reset();
  last_pause_.reset();
  head_pause_.reset();
  vsync_.restart();
  cycles_.cut(readings_);
  cycles_.restart();
}

MeasuredAxis TimingMeter::add_lines(const Frame& frame) {
  const std::vector<Frame::Line>& lines = frame.lines;
  Tally widths;
  Tally periods;
  for (std::size_t y = frame.first_judged_line; y < lines.size(); ++y) {
    widths.add(lines[y].width);
    if (y + 1 < lines.size() && lines[y].missing_after == 0) {
      periods.add(lines[y + 1].start - lines[y].start);
    }
  }
  MeasuredAxis h;
  h.active = widths.commonest();
  h.total = periods.commonest();

  for (const Frame::Break& gap : frame.breaks) {
    readings_.broken_de.add_lazily({gap.time, frame.index, gap.line}, [&] {
      return fmt::format(
          "DE drops for {} at pixel {}, inside the line; likely cause: a glitch on DE",
          quantity(gap.length, gap.length == 1 ? "pixel" : "pixels"), gap.x);
    });
  }
  for (std::size_t y = frame.first_judged_line; y < lines.size(); ++y) {
    const Frame::Line& line = lines[y];
    const Place place = frame.place_of(y);
    const auto irregular = [&](const char* what, Position found, int usual) {
      readings_.irregular_lines.add_lazily(place, [&] {
        return fmt::format("this line {} {} pixels, the others of its frame {}", what, found,
                           usual);
      });
    };
    ++readings_.lines;
    readings_.h.active.add(line.width, place);
    if (line.width != h.active) irregular("is active for", line.width, *h.active);
    if (y + 1 == lines.size() && !frame.cut_line) break;
    const Frame::Line& next = y + 1 < lines.size() ? lines[y + 1] : *frame.cut_line;
    if (line.missing_after > 0) {
      const Time due = line.time + (next.time - line.time) / (line.missing_after + 1);
      readings_.broken_de.add_lazily({due, frame.index, static_cast<int>(y + 1)}, [&] {
        return fmt::format(
            "DE stays low for {} inside the frame; likely cause: a missing line",
            quantity(line.missing_after, line.missing_after == 1 ? "line" : "lines"));
      });
      continue;
    }
    const Position period = next.start - line.start;
    const std::optional<int> usual_period = h.total ? h.total : measured_.h.total;
    readings_.h.total.add(period, place);
    readings_.h.blank.add(period - line.width, place);
    if (usual_period && period != usual_period && line.width == h.active) {
      irregular("lasts", period, *usual_period);
    }
  }
  return h;
}

void TimingMeter::add_period(const Frame& frame, const MeasuredAxis& h) {
  const Position length = *frame.end - frame.lines[0].start;
  const Time duration = frame.end_time - frame.lines[0].time;
  const Place last_line = frame.place_of(frame.lines.size() - 1);
  const int total = static_cast<int>((length + *h.total / 2) / *h.total);
  measured_.v = {measured_.v.active, {}, {}, {}, total};
  readings_.v.total.add(total, last_line);
  readings_.v.blank.add(total - *measured_.v.active, last_line);
  readings_.clock_at_60_hz.add(60. * length, last_line);
  const auto add_rate = [&](Extremes& readings, double count) {
    TimingReadings::add_rate(readings, count, duration, resolution_, frame.place_of(0));
  };
  add_rate(readings_.pixel_clock, length);
  add_rate(readings_.line_rate, 1. * length / *h.total);
  add_rate(readings_.frame_rate, 1);
  if (duration > Time::zero()) {
    measured_.pixel_clock = reported_clock(length, duration);
    measured_.frame_rate = Hertz{measured_.pixel_clock->value / length};
  }

  const std::pair totals(*h.total, total);
  if (length % *h.total != 0) {
    readings_.unsteady_frames.add(
        last_line,
        fmt::format("the frame lasts {} pixels, which is not a whole number of {}-pixel lines",
                    length, *h.total));
  } else if (last_totals_ && last_totals_ != totals) {
    readings_.unsteady_frames.add(
        frame.place_of(0),
        fmt::format("the totals change from {} x {} to {} x {}", last_totals_->first,
                    last_totals_->second, totals.first, totals.second));
  }
  last_totals_ = totals;
}

TimingMeter::Pause TimingMeter::pause_of(const Frame& frame) {
  return {frame.last_seen - frame.lines.back().start, frame.last_seen - frame.lines[0].start,
          frame.place_of(frame.lines.size() - 1), frame.end_time};
}

TimingMeter::Pause TimingMeter::usual_pause() const {
  const Position line = native_.h.total();
  return last_pause_.value_or(Pause{line * (native_.v.blank() + 1), line * native_.v.total()});
}

Outage TimingMeter::outage_in(const Pause& pause, Position due) {
  Place place = pause.place;
  place.time += to_time((pause.end - place.time) * (static_cast<double>(due) / pause.length));
  return {{place.time, pause.end}, place, "DE stays low"};
}

// DE has stopped if it is half a frame late, and the frames on either side are not.
void TimingMeter::add_pause(const Pause& pause, int period, bool vsync_went_on) {
  const auto is_late = [](const Pause& one, const Pause& usual) {
    return one.length >= usual.length + usual.frame_length / 2;
  };
  const Pause usual = usual_pause();
  if (suspect_ && pause.length != usual.length) readings_.outages.push_back(*suspect_);
  suspect_.reset();
  if (is_late(pause, usual)) suspect_ = outage_in(pause, usual.length);
  suspect_is_likely_ = last_pause_ || vsync_went_on;
  last_pause_ = pause;

  const std::optional<Pause> head = std::exchange(head_pause_, std::nullopt);
  if (!head || head->length == pause.length) return;
  if (is_late(*head, pause)) {
    readings_.outages.push_back(outage_in(*head, pause.length));
  } else {
    add_odd_blanking(*head, period, "the first blanking lasts");
  }
}

// For a frame whose own start or end was not seen.
void TimingMeter::add_odd_blanking(const Pause& pause, int period, const char* what) {
  const Position lines = (pause.length + period / 2) / period - 1;
  readings_.v.blank.add(lines, pause.place);
  readings_.v.total.add(lines + *measured_.v.active, pause.place);
  readings_.unsteady_frames.add(
      pause.place,
      fmt::format("{} {} pixels, where the neighbouring frame's lasts {}", what,
                  pause.length - *measured_.h.active, last_pause_->length - *measured_.h.active));
}

// A line or a frame that is cut is already wrong if it is too large, or if DE has left it short.
void TimingMeter::add_cut_size(const Frame& frame, int period) {
  const int count = static_cast<int>(frame.lines.size());
  if (frame.cut_line && (frame.has_its_start || count > 0)) {
    const Frame::Line& line = *frame.cut_line;
    const Place place{line.time, frame.index, count};
    const Position high = frame.last_seen + 1 - line.start;
    if (high > native_.h.active) readings_.h.active.add(high, place);
    if (period > 0 && high > period) {
      const Time due = line.time + frame.pixel_time() * period;
      readings_.outages.push_back(
          {{due, frame.end_time}, {due, frame.index, count}, "DE stays high"});
    }
  }
  if (count == 0) return;
  const int begun = count + (frame.cut_line ? 1 : 0);
  const bool left_short = frame.has_its_start && !frame.cut_line && period > 0 &&
                          pause_of(frame).length >= period && count < native_.v.active;
  if (begun > native_.v.active || left_short) {
    readings_.v.active.add(begun, frame.place_of(std::min(count - 1, native_.v.active)));
  }
}

void TimingMeter::add_cut_pause(const Frame& frame, int period) {
  const Pause pause = pause_of(frame);
  const Pause usual = usual_pause();
  // A generator that stops between frames may do so within a line of the next one's time.
  if (pause.length < usual.length + (frame.whole ? period : 0)) return;
  const Position published =
      most_lines_ ? (static_cast<Position>(*most_lines_) - native_.v.active + 1) * period
                  : 2 * usual.length;
  const Position half_a_frame_late = usual.length + usual.frame_length / 2;
  const Position longest =
      last_pause_ ? std::min(published, half_a_frame_late) : std::max(published, half_a_frame_late);
  if (pause.length >= std::max(longest, usual.length + period)) {
    const bool is_short = frame.has_its_start && frame.lines.size() < 1U * native_.v.active;
    readings_.outages.push_back(outage_in(pause, is_short ? period : usual.length));
  } else if (last_pause_) {
    add_odd_blanking({pause.length + 1, 0, pause.place}, period,
                     "the last blanking lasts at least");
  }
}

}  // namespace panelbench
