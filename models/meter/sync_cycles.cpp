#include "models/meter/sync_cycles.h"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "models/meter/counting.h"

namespace panelbench {

void SyncCycles::receive(const Sample* samples, std::size_t count, Time start, Time end,
                         TimingReadings& readings, Measured& measured) {
  for (std::size_t at = 0; at < count;) {
    const Sample levels = samples[at] & kSampleControls;
    const Sample moved = levels ^ levels_.value_or(levels);
    levels_ = levels;
    const Time time = start + to_time((end - start) * (static_cast<double>(at) / count));
    if ((moved & levels & kSampleHsync) != 0) line_.rose = position_;
    if ((moved & levels & kSampleVsync) != 0) frame_.rose = position_;
    const bool had_a_line = line_.fell.has_value();
    if ((moved & ~levels & kSampleHsync) != 0) {
      if (had_a_line && std::exchange(settled_, true)) close(line_, 1, time, readings, measured.h);
      ++lines_;
      line_.fell = position_;
      line_.place = place_at(time);
    }
    if ((moved & ~levels & kSampleVsync) != 0 && had_a_line) {
      if (frame_.fell && measured.h.total) {
        add_frame_rate(time, readings, measured);
        close(frame_, *measured.h.total, time, readings, measured.v);
      }
      lines_ = 0;
      frame_.fell = position_;
      frame_.place = place_at(time);
    }
    const std::size_t length = run_length(samples + at, count - at, levels);
    position_ += static_cast<Position>(length);
    at += length;
  }
  end_ = end;
}

void SyncCycles::close(Cycle& cycle, int unit, Time time, TimingReadings& readings,
                       MeasuredAxis& measured) {
  const auto in_units = [&](Position length) {
    return static_cast<int>(
        std::min<Position>((length + unit / 2) / unit, std::numeric_limits<int>::max()));
  };
  TimingReadings::OfAxis& axis = &cycle == &line_ ? readings.h : readings.v;
  const Position low = cycle.rose - *cycle.fell;
  const Position high = position_ - cycle.rose;
  const Position length = low + high;
  const int pulse = in_units(std::min(low, high));
  measured = {{}, {}, pulse, {}, in_units(length), high < low ? Polarity::kHigh : Polarity::kLow};
  axis.total.add(*measured.total, cycle.place);
  axis.sync.add(pulse, cycle.place);
  axis.sync_high.add(high < low ? 1 : 0, cycle.place);
  if (cycle.length > 0 && (length != cycle.length || low != cycle.low)) {
    axis.odd_pulses.add_lazily(cycle.place, [&] {
      return fmt::format("{} is low for {} of {} pixels, and in the cycle before for {} of {}",
                         cycle.name, low, length, cycle.low, cycle.length);
    });
  }
  if (cycle.steady) add_outage(cycle, length, time, readings);
  cycle.steady = length == cycle.length;
  cycle.length = length;
  cycle.low = low;
}

void SyncCycles::add_frame_rate(Time time, TimingReadings& readings, Measured& measured) {
  const Time duration = std::max(time - frame_.place.time, Time(1));
  const auto pixels = static_cast<double>(position_ - *frame_.fell);
  TimingReadings::add_rate(readings.frame_rate, 1, duration, resolution_, frame_.place);
  TimingReadings::add_rate(readings.pixel_clock, pixels, duration, resolution_, frame_.place);
  TimingReadings::add_rate(readings.line_rate, pixels / *measured.h.total, duration, resolution_,
                           frame_.place);
  readings.clock_at_60_hz.add(60 * pixels, frame_.place);
  measured.frame_rate = Hertz{1 / Seconds(duration).count()};
  measured.pixel_clock = Hertz{std::round(pixels * measured.frame_rate->value)};
  readings.whole_frames = readings.timed_frames = ++frames_;
}

// A sync has stopped once it is half a cycle late.
void SyncCycles::add_outage(const Cycle& cycle, Position length, Time time,
                            TimingReadings& readings) {
  if (2 * length < 3 * cycle.length) return;
  Place due = cycle.place;
  due.time += to_time((time - due.time) * (static_cast<double>(cycle.length) / length));
  readings.outages.push_back({{due.time, time}, due, fmt::format("{} stands still", cycle.name)});
}

void SyncCycles::cut(TimingReadings& readings) const {
  for (const Cycle* cycle : {&line_, &frame_}) {
    if (cycle->length == 0) continue;
    const Position length = position_ - *cycle->fell;
    const Position low = cycle->rose > *cycle->fell ? cycle->rose - *cycle->fell : length;
    if (length <= cycle->length && low == std::min(cycle->low, length)) continue;
    (cycle == &line_ ? readings.h : readings.v)
        .odd_pulses.add(cycle->place,
                        fmt::format("{}'s last cycle is not as the one before", cycle->name));
    add_outage(*cycle, length, end_, readings);
  }
}

void SyncCycles::restart() {
  levels_.reset();
  line_ = {line_.name};
  frame_ = {frame_.name};
  settled_ = false;
}

Place SyncCycles::place_at(Time time) const {
  return frame_.fell ? Place{time, frames_, lines_} : Place{time};
}

}  // namespace panelbench
