#pragma once

#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

#include "sim/capture/signal_traces.h"

namespace panelbench {

// How a wire repeats, if most of its periods are alike.
struct Rhythm {
  Time period{};
  double duty = 0;       // the part of the usual period for which it is high
  double irregular = 0;  // the part of the periods that are unlike the usual one
  Time longest_high{};
  Time longest_low{};
  std::size_t periods = 0;

  // Allows for a logic analyser's sampling, and for a few faults.
  bool is_clock() const { return periods >= 16 && irregular < 0.02; }
  // 1100011, or its inverse.
  bool is_clock_lane() const { return is_clock() && std::abs(duty - 4. / 7) < 0.035; }
  bool is_inverted_clock_lane() const { return is_clock() && std::abs(duty - 3. / 7) < 0.035; }
};

std::optional<Rhythm> rhythm_of(const Trace& trace);

// Whether two periods are the same, to 2 %.
bool same_period(Time one, Time other);

// The part of its latest pulses in which `one` has the level of `other`, or the other way round:
// 1 for a copy and 0 for an inverse. Nothing unless both move.
std::optional<double> agreement(const Trace& one, const Trace& other);

// Whether all these edges come at one place in the clock's cycle. Nothing if too few of them lie
// within the clock's trace to tell.
std::optional<bool> follows(const std::vector<Time>& edges, const Trace& clock);

// How much a lane looks like the one whose words start with DE, VSYNC and HSYNC. 0 is not at all.
constexpr int kCertainDeScore = 7;
int de_lane_score(const Trace& lane, bool lane_inverted, const Trace& clock, bool clock_inverted);

// The same wire without its low pulses that are shorter than `gap`.
Trace bridged(const Trace& trace, Time gap);

// The usual length of a wire's shortest pulses: a bit, on a serial lane.
std::optional<Time> short_pulse(const Trace& trace);

}  // namespace panelbench
