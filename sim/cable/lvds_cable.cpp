#include "sim/cable/lvds_cable.h"

#include <algorithm>
#include <tuple>
#include <utility>

namespace panelbench {

Time lvds_clock_period(const Harness& harness) {
  const RunPlan& plan = harness.plan();
  const double bits_a_second = plan.mode.pixel_clock.value * harness.setup().clock_scale *
                               kLvdsWordBits / plan.link.pixels_per_clock();
  return Hertz{bits_a_second}.period() * kLvdsWordBits;
}

LvdsCable::LvdsCable(Harness& harness)
    : harness_(harness),
      period_(lvds_clock_period(harness)),
      parallel_(!harness.plan().link.is_lvds()),
      damage_(harness.setup().damage, harness.plan().mode, harness.plan().link.pixels_per_clock()) {
}

void LvdsCable::add(const std::uint64_t* levels, std::size_t count, Time edge) {
  while (count > 0) {
    const std::size_t taken = std::min(count, kBatch - count_);
    std::copy_n(levels, taken, &batch_[count_]);
    levels += taken;
    count_ += taken;
    count -= taken;
    edge += period_ * static_cast<std::int64_t>(taken);
    last_edge_ = edge - period_;
    if (count_ == kBatch) flush();
  }
}

void LvdsCable::flush() {
  const std::size_t count = std::exchange(count_, 0);
  if (count == 0) return;
  end_ = last_edge_ + period_;
  const Time start = end_ - period_ * static_cast<std::int64_t>(count);
  if (parallel_) {
    std::array<Sample, kBatch> samples;
    std::copy_n(batch_.begin(), count, samples.begin());
    damage_.apply(samples.data(), count);
    harness_.panel().receive(samples.data(), count, start, end_);
    return;
  }
  std::array<LvdsWord, kBatch> first;
  std::array<LvdsWord, kBatch> second_words;
  LvdsWord* second = harness_.plan().link.pixels_per_clock() == 2 ? second_words.data() : nullptr;
  for (std::size_t i = 0; i < kBatch; ++i) {
    std::tie(first[i], second_words[i]) =
        lvds_words_from_ports(batch_[i], batch_[i] >> kClockWordShift);
  }
  damage_.apply(first.data(), second, count);
  harness_.panel().lvds().receive(first.data(), second, count, start, end_);
  if (WaveRecorder* waves = harness_.waves())
    waves->lvds_words(first.data(), second, count, start, end_);
}

void LvdsCable::stop() {
  flush();
  const Time end = std::exchange(end_, kNever);
  if (end == kNever) return;
  if (parallel_) {
    harness_.panel().video_stopped(end);
  } else {
    harness_.panel().lvds().stopped(end);
  }
}

}  // namespace panelbench
