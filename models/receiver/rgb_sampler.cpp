#include "models/receiver/rgb_sampler.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace panelbench {
namespace {

constexpr int kGatedCycles = 3;
constexpr Link kParallelLink{LinkKind::kRgb};

}  // namespace

RgbSampler::RgbSampler(PinSet connected, Time tick, PixelSink& sink)
    : sink_(sink), has_de_((connected & kSampleDe) != 0), clock_(tick) {}

void RgbSampler::levels(PinLevels levels, Time time) {
  if (time > give_up_) stop();
  const PinSet moved = (levels.high ^ levels_.high) & ~(levels.unknown | levels_.unknown);
  if ((moved & levels.high & kRgbClockPin) != 0) {
    rise(time);
  } else if ((moved & kRgbClockPin) != 0) {
    at_fall_ = levels_;
    fell_ = time;
  }
  if ((moved & ~kRgbClockPin) != 0 && edge_ == Edge::kUndecided) note_phase(time);
  unknown_in_cycle_ |= levels.unknown;
  levels_ = levels;
}

void RgbSampler::note_phase(Time time) {
  if (period_ == Time::zero()) return;
  const double phase = Seconds(time - rose_) / Seconds(period_);
  changes_after_rise_ = changes_after_rise_ || phase < 0.3;
  changes_before_rise_ = changes_before_rise_ || (phase > 0.65 && phase < 1.25);
  if (phase >= 0.4 && phase <= 0.6) edge_ = Edge::kRising;
  if (changes_after_rise_ && changes_before_rise_) edge_ = Edge::kFalling;
}

// A rising edge ends the cycle that the one before began.
void RgbSampler::rise(Time time) {
  if (rose_ != kNever) {
    add_cycle(time);
    // The longer of two cycles, since one may be a runt.
    const Time before = std::exchange(period_, time - rose_);
    const Time longer = std::min<Time>(std::max(before, period_), std::chrono::seconds(1));
    give_up_ = time + kStoppedAfterPeriods * longer;
  }
  rose_ = time;
  ever_rose_ = true;
  unknown_in_cycle_ = 0;
}

void RgbSampler::add_cycle(Time end) {
  if (de_highs_[2] < kGatedCycles) look_for_gated_de();
  const PinLevels seen = edge_ == Edge::kFalling ? at_fall_ : levels_;
  const PinSet looked_at = kSampleControls | ((seen.high & kSampleDe) != 0 ? kSampleRgb : 0);
  const PinSet unknown = (seen.unknown & looked_at) | (unknown_in_cycle_ & kRgbClockPin);
  if (!first_line_.over()) {
    if ((unknown & kSampleControls) != 0) {
      hand_over();
      if (std::exchange(running_, false)) sink_.video_stopped(end_);
      first_line_ = {};
      return;
    }
    // A batch is timed as a whole, so the video shares none with a clock that is settling.
    if (first_line_.see((seen.high & (has_de_ ? kSampleDe : kSampleHsync)) != 0)) hand_over();
  } else if (unknown != 0) {
    unknowns_.add_lazily({rose_},
                         [&] { return "X or Z on " + names_of_pins(kParallelLink, unknown); });
  } else if (fell_ > rose_) {
    clock_.add_cycle(rose_, end - rose_, fell_ - rose_);
  }
  if (count_ == 0) start_ = rose_;
  end_ = end;
  at_rises_[count_] = levels_.high & ~kRgbClockPin;
  at_falls_[count_] = at_fall_.high & ~kRgbClockPin;
  ever_high_ |= seen.high;
  ever_low_ |= ~seen.high;
  running_ = true;
  ++cycles_;
  if (++count_ == kCyclesABatch) hand_over();
}

void RgbSampler::look_for_gated_de() {
  const bool before_fall = (at_fall_.high & kSampleDe) != 0;
  const bool before_rise = (levels_.high & kSampleDe) != 0;
  if (!before_fall && !before_rise) {
    de_highs_ = {};
    return;
  }
  const int kind = before_fall && before_rise ? 2 : before_rise ? 1 : 0;
  if (kind == 2) ++de_highs_[2];
  if (kind == 2 || ++de_highs_[kind] < kGatedCycles) return;
  de_highs_[2] = kGatedCycles;
  edge_ = before_fall ? Edge::kFalling : Edge::kRising;
  gated_.add({rose_},
             fmt::format("DE is high only while the clock is {}, so it was sampled on the "
                         "{} edge; a panel that takes the other sees no DE",
                         before_fall ? "high" : "low", before_fall ? "falling" : "rising"));
}

void RgbSampler::hand_over() {
  if (count_ == 0) return;
  sink_.set_time_resolution(clock_.jitter());
  sink_.receive((edge_ == Edge::kFalling ? at_falls_ : at_rises_).data(), std::exchange(count_, 0),
                start_, end_);
}

void RgbSampler::stop() {
  hand_over();
  if (std::exchange(running_, false)) sink_.video_stopped(end_);
  rose_ = give_up_ = kNever;
  period_ = {};
  first_line_ = {};
  clock_.restart();
}

void RgbSampler::report_to(Report& report) const {
  report.checks.push_back(unknowns_.check(kUnknownLevelsRule, "clocks"));
  if (has_de_) report.checks.push_back(gated_.check("de.gated", "times", Status::kWarn));
  if (edge_ == Edge::kFalling && gated_.count() == 0) {
    report.notes.emplace_back(
        "The wires change on both sides of the clock's rising edge, so they were sampled on the "
        "falling edge.");
  }
}

std::string RgbSampler::clue() const {
  if (!ever_rose_) return "clk never rises";
  if (const PinSet stuck = levels_.unknown & kSampleControls; stuck != 0 && cycles_ == 0) {
    return names_of_pins(kParallelLink, stuck) + " never left X or Z; is the design reset?";
  }
  if (has_de_ && (ever_high_ & kSampleDe) == 0) return "de is never high";
  if (has_de_ && (ever_low_ & kSampleDe) == 0) return "de is never low";
  return fmt::format("it holds {} clocks", cycles_);
}

}  // namespace panelbench
