#pragma once

#include <array>
#include <cstdint>
#include <string>

#include "models/receiver/pin_receiver.h"

namespace panelbench {

// Samples a parallel link as a flip-flop on the rising edge would. It takes the falling edge where
// only that shows the video: in a logic analyser's capture, whose wires change on either side of
// the edge that launches them, and when DE is gated with the clock.
class RgbSampler final : public PinReceiver {
 public:
  RgbSampler(PinSet connected, Time tick, PixelSink& sink);

  void levels(PinLevels levels, Time time) override;
  void finish(Time /*time*/) override { hand_over(); }
  const ClockEdges& clock() const override { return clock_; }
  void report_to(Report& report) const override;
  std::string clue() const override;

 private:
  enum class Edge { kUndecided, kRising, kFalling };
  static constexpr std::size_t kCyclesABatch = 1024;

  void note_phase(Time time);
  void rise(Time time);
  void add_cycle(Time end);
  void look_for_gated_de();
  void hand_over();
  void stop();

  PixelSink& sink_;
  bool has_de_;
  ClockEdges clock_;
  FirstLine first_line_;
  PinLevels levels_{0, ~PinSet{0}};
  PinLevels at_fall_;
  PinSet unknown_in_cycle_ = 0;
  Time rose_ = kNever;
  Time fell_{};
  Time period_{};
  Time give_up_ = kNever;

  Edge edge_ = Edge::kUndecided;
  bool changes_after_rise_ = false;
  bool changes_before_rise_ = false;
  // The cycles in which DE was high before the fall only, before the rise only, and before both.
  std::array<int, 3> de_highs_{};
  Violations gated_;

  std::array<Sample, kCyclesABatch> at_rises_{};
  std::array<Sample, kCyclesABatch> at_falls_{};
  std::size_t count_ = 0;
  Time start_{};
  Time end_{};
  bool running_ = false;

  Violations unknowns_;
  bool ever_rose_ = false;
  std::int64_t cycles_ = 0;
  PinSet ever_high_ = 0;
  PinSet ever_low_ = 0;
};

}  // namespace panelbench
