#include "testbench/virtual_panel/wave.h"

#include <algorithm>
#include <array>

#include "models/pin_cable.h"
#include "testbench/support/raster.h"
#include "testbench/support/support.h"

namespace panelbench {
namespace {

constexpr Time kWaveTick{1000};  // 1 ps

// A pixel on four lanes, a byte for each with its first bit in bit 6.
PinSet lanes_of(Sample sample, bool vesa) {
  const auto main = [&](int shift) { return sample >> (shift + (vesa ? 0 : 2)) & 63; };
  const auto extra = [&](int shift) { return sample >> (shift + (vesa ? 6 : 0)) & 3; };
  const unsigned controls = ((sample & kSampleDe) != 0 ? 4 : 0) |
                            ((sample & kSampleVsync) != 0 ? 2 : 0) |
                            ((sample & kSampleHsync) != 0 ? 1 : 0);
  return ((main(8) & 1) << 6 | main(16)) | ((main(0) & 3) << 5 | main(8) >> 1) << 8 |
         (controls << 4 | main(0) >> 2) << 16 |
         (vesa ? extra(0) << 4 | extra(8) << 2 | extra(16) : 0) << 24;
}

// Changes of some pins, which may be written out of order.
class Changes {
 public:
  void set(Time time, PinSet pins, PinLevels levels) { changes_.push_back({time, pins, levels}); }

  void play(const Wave& wave, PinCable& cable, Time end) {
    if (wave.skew_bits != 0) {
      std::stable_sort(
          changes_.begin(), changes_.end(),
          [](const Change& one, const Change& other) { return one.time < other.time; });
    }
    const std::int64_t step = std::max(wave.sampling, kWaveTick).count();
    const auto seen_at = [&](Time time) { return (time.count() + step - 1) / step * step; };
    PinLevels now;
    for (std::size_t at = 0; at < changes_.size(); ++at) {
      const Change& change = changes_[at];
      now.high =
          (now.high & ~change.pins) | (change.levels.high & ~change.levels.unknown & change.pins);
      now.unknown = (now.unknown & ~change.pins) | (change.levels.unknown & change.pins);
      const Time time(seen_at(change.time));
      if (at + 1 < changes_.size() && seen_at(changes_[at + 1].time) == time.count()) continue;
      PinLevels levels = now;
      if (wave.is_lvds()) levels.high |= (~now.high & ~now.unknown & 0x1f1f) << 16;
      if (wave.tamper) wave.tamper(levels, time);
      cable.levels(levels, time);
    }
    cable.finish(Time(seen_at(end)));
  }

 private:
  struct Change {
    Time time;
    PinSet pins;
    PinLevels levels;
  };
  std::vector<Change> changes_;
};

void send_parallel(const Tick& tick, Time start, Changes& changes) {
  changes.set(start, ~PinSet{0}, {tick.levels | kRgbClockPin, tick.unknown});
  changes.set(start + to_time(tick.period * tick.duty), kRgbClockPin, {});
}

// `ticks` has one for each channel.
void send_serial(const Wave& wave, const Tick* ticks, Time start, Time period, Changes& changes) {
  // A byte for each lane of each channel.
  PinLevels words[2];
  for (int channel = 0; channel < wave.step(); ++channel) {
    words[channel] = {lanes_of(ticks[channel].levels, wave.sends_vesa) | PinSet{0b1100011} << 32,
                      lanes_of(ticks[channel].unknown, wave.sends_vesa)};
  }
  const auto slot = [](PinSet lanes, int bit) {
    const PinSet bits = lanes >> (6 - bit) & 0x0101010101;
    return (bits | bits >> 7 | bits >> 14 | bits >> 21 | bits >> 28) & 0x1f;
  };
  const PinSet skewed = wave.skew_bits != 0 ? lvds_pin(wave.step() - 1, 1) : 0;
  for (int bit = 0; bit < 7; ++bit) {
    const PinLevels levels{slot(words[0].high, bit) | slot(words[1].high, bit) << 8,
                           slot(words[0].unknown, bit) | slot(words[1].unknown, bit) << 8};
    const Time time(start.count() + period.count() * bit / 7);
    changes.set(time, 0x1f1f & ~skewed, levels);
    if (skewed != 0) changes.set(time + to_time(period * wave.skew_bits / 7), skewed, levels);
  }
}

}  // namespace

Wave::Wave(Wiring wiring_in, int frames, const std::string& pattern) : wiring(wiring_in) {
  const Mode mode{{1e15 / kPixelTime.count()}, {kWidth, 4, 6, 6}, {kHeight, 2, 2, 4}};
  panel = panel_for(mode, wiring == Wiring::kLvds       ? LinkKind::kLvds
                          : wiring == Wiring::kLvdsDual ? LinkKind::kLvdsDual
                                                        : LinkKind::kRgb);
  panel.timing.pixel_clock_hz = {66.9e6, {}, 80e6, "6.4.1"};
  options.recording = true;
  if (wiring != Wiring::kSyncs) options.patterns = {parse_pattern_choice(pattern)};
  for (int frame = 0; frame < frames; ++frame) {
    const Canvas canvas{kWidth, kHeight, kLine, kFrame / kLine, 6, frame};
    const auto colour = [&, pixel = find_pattern(pattern).pixel](int x, int y) {
      return pixel(canvas, x, y);
    };
    for (const Sample sample : ideal_frame(mode, colour)) ticks.push_back({sample});
  }
}

void Wave::each(const std::function<void(Tick&, int x, int y)>& change, int first) {
  for (int at = first; at < static_cast<int>(ticks.size()); ++at) {
    change(ticks[at], at % kLine, at % kFrame / kLine);
  }
}

void Wave::cut(int first, int end) {
  ticks.resize(end / step() * step());
  ticks.erase(ticks.begin(), ticks.begin() + first / step() * step());
}

Time Wave::length() const {
  Time time = tail;
  for (const Tick& tick : ticks) time += tick.pause + tick.period;
  return time;
}

Link Wave::link() const { return panel.link; }

Time Wave::play(VirtualPanel& target) const {
  Changes changes;
  Time time{};
  // So that the first rising edge of a parallel clock is one.
  if (!is_lvds()) changes.set(-2 * std::max(sampling, kWaveTick), ~PinSet{0}, {});
  const auto rest = [&](Time duration) {
    if (duration == Time::zero()) return;
    changes.set(time, (is_lvds() ? 0x1f1f : 0) | rest_unknown, {0, rest_unknown});
    time += duration;
  };
  for (std::size_t at = 0; at + step() <= ticks.size(); at += step()) {
    const Tick& last = ticks[at + step() - 1];
    rest(std::max(ticks[at].pause, last.pause));
    const Time period = ticks[at].period + (step() == 2 ? last.period : Time::zero());
    if (is_lvds()) {
      send_serial(*this, &ticks[at], time, period, changes);
    } else {
      send_parallel(ticks[at], time, changes);
    }
    time += period;
  }
  rest(tail);
  const PinSet pins =
      wiring == Wiring::kSyncs ? kRgbClockPin | kSampleHsync | kSampleVsync : usual_pins(link());
  PinCable cable(target, pins | more_pins, kWaveTick);
  changes.play(*this, cable, time);
  return time;
}

Report Wave::judge() const {
  VirtualPanel target(panel, link(), options);
  return target.report(play(target));
}

std::string name_of(Wiring wiring) {
  return std::array{"rgb", "syncs", "lvds", "lvds_dual"}[static_cast<int>(wiring)];
}

std::vector<std::string> objections(const Report& report) {
  std::vector<std::string> all = checks_with(Status::kFail, report.checks);
  for (const std::string& warning : checks_with(Status::kWarn, report.checks))
    all.push_back(warning);
  return all;
}

}  // namespace panelbench
