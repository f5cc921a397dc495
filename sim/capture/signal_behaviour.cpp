#include "sim/capture/signal_behaviour.h"

#include <algorithm>
#include <array>
#include <cstdint>

namespace panelbench {
namespace {

constexpr std::size_t kRecentPulses = 256;

template <typename Value>
Value nth_smallest(std::vector<Value> values, std::size_t rank) {
  std::nth_element(values.begin(), values.begin() + rank, values.end());
  return values[rank];
}

double ratio_of(Time part, Time whole) { return Seconds(part) / Seconds(whole); }

std::vector<Time> recent_intervals(const std::vector<Time>& times) {
  std::vector<Time> intervals;
  for (std::size_t end = times.size(); end > 1 && intervals.size() < kRecentPulses; --end) {
    intervals.push_back(times[end - 1] - times[end - 2]);
  }
  return intervals;
}

// Looks at `other` in the middle of each of the latest pulses of `one`.
double agreement_in_pulses(const Trace& one, const Trace& other) {
  const std::size_t pulses = std::min(one.edges.size() - 1, kRecentPulses);
  double alike = 0;
  for (std::size_t edge = one.edges.size() - 1 - pulses; edge + 1 < one.edges.size(); ++edge) {
    const Time middle = one.edges[edge] + (one.edges[edge + 1] - one.edges[edge]) / 2;
    alike += one.level_after(edge) == other.level_at(middle);
  }
  return alike / static_cast<double>(pulses);
}

// The first three bits of each word, the first in bit 2. A word starts two bits after the clock
// lane rises.
std::vector<std::uint8_t> word_starts(const Trace& lane, bool inverted,
                                      const std::vector<Time>& rises) {
  std::vector<std::uint8_t> starts;
  std::size_t next = 0;
  for (std::size_t word = 0; word + 1 < rises.size(); ++word) {
    if (lane.trimmed && rises[word] < lane.edges[0]) continue;
    const Time half_bit = (rises[word + 1] - rises[word]) / 14;
    unsigned bits = 0;
    for (const int half_bits : {5, 7, 9}) {
      const Time time = rises[word] + half_bit * half_bits;
      while (next < lane.edges.size() && lane.edges[next] <= time) ++next;
      const bool level = lane.level == ((lane.edges.size() - next) % 2 == 0);
      bits = bits << 1 | (level != inverted);
    }
    starts.push_back(bits);
  }
  return starts;
}

bool mostly_equal(const std::vector<int>& lengths) {
  const int usual = nth_smallest(lengths, lengths.size() / 2);
  return 3 * std::count(lengths.begin(), lengths.end(), usual) >
         2 * static_cast<std::ptrdiff_t>(lengths.size());
}

}  // namespace

std::optional<Rhythm> rhythm_of(const Trace& trace) {
  const std::vector<Time> recent = recent_intervals(trace.edges_to(true));
  if (recent.size() < 3) return std::nullopt;
  const Time usual = nth_smallest(recent, recent.size() / 2);
  Rhythm rhythm;
  Time regular_time{};
  Time high_time{};
  std::int64_t regular = 0;
  for (std::size_t rise = trace.level_after(0) ? 0 : 1; rise + 2 < trace.edges.size(); rise += 2) {
    const Time high = trace.edges[rise + 1] - trace.edges[rise];
    const Time low = trace.edges[rise + 2] - trace.edges[rise + 1];
    rhythm.longest_high = std::max(rhythm.longest_high, high);
    rhythm.longest_low = std::max(rhythm.longest_low, low);
    ++rhythm.periods;
    if (std::chrono::abs(high + low - usual) > usual / 2) continue;
    ++regular;
    regular_time += high + low;
    high_time += high;
  }
  rhythm.irregular = 1 - static_cast<double>(regular) / static_cast<double>(rhythm.periods);
  if (rhythm.irregular > 0.34 || regular_time == Time::zero()) return std::nullopt;
  rhythm.period = regular_time / regular;
  rhythm.duty = ratio_of(high_time, regular_time);
  return rhythm;
}

bool same_period(Time one, Time other) { return std::chrono::abs(one - other) <= one / 50; }

std::optional<double> agreement(const Trace& one, const Trace& other) {
  if (!one.moves() || !other.moves()) return std::nullopt;
  return (agreement_in_pulses(one, other) + agreement_in_pulses(other, one)) / 2;
}

std::optional<bool> follows(const std::vector<Time>& edges, const Trace& clock) {
  constexpr int kBins = 16;
  constexpr int kBinsOfOnePlace = 6;  // wires have different delays, and a sampled edge wanders
  constexpr int kFewestEdges = 12;
  const std::vector<Time> rises = clock.edges_to(true);
  std::array<int, kBins> bins{};
  int total = 0;
  for (const Time edge : edges) {
    const auto next = std::upper_bound(rises.begin(), rises.end(), edge);
    if (next == rises.begin() || next == rises.end()) continue;
    const double phase = ratio_of(edge - next[-1], *next - next[-1]);
    ++bins[std::min(static_cast<int>(phase * kBins), kBins - 1)];
    ++total;
  }
  if (total < kFewestEdges) return std::nullopt;
  for (int first = 0; first < kBins; ++first) {
    int together = 0;
    for (int bin = first; bin < first + kBinsOfOnePlace; ++bin) together += bins[bin % kBins];
    if (together >= 0.99 * total) return true;
  }
  return false;
}

int de_lane_score(const Trace& lane, bool lane_inverted, const Trace& clock, bool clock_inverted) {
  if (!lane.moves()) return 0;
  const std::vector<std::uint8_t> starts =
      word_starts(lane, lane_inverted, clock.edges_to(!clock_inverted));
  std::array<std::vector<int>, 2> runs;  // of DE, low and high
  std::size_t vsync_changes = 0;
  std::size_t hsync_changes = 0;
  std::size_t hsync_changes_in_blanking = 0;
  std::size_t hsync_changes_in_picture = 0;
  std::size_t run_start = 0;
  for (std::size_t word = 1; word < starts.size(); ++word) {
    const unsigned changed = starts[word] ^ starts[word - 1];
    vsync_changes += changed >> 1 & 1;
    hsync_changes += changed & 1;
    (starts[word] < 4 ? hsync_changes_in_blanking : hsync_changes_in_picture) += (changed & 5) == 1;
    if (changed < 4) continue;
    if (run_start > 0) runs[starts[word - 1] >> 2].push_back(static_cast<int>(word - run_start));
    run_start = word;
  }
  const std::size_t lines = runs[1].size();
  if (lines < 4 || !mostly_equal(runs[0]) || !mostly_equal(runs[1])) return 0;
  const int width = nth_smallest(runs[1], lines / 2);
  if (width < 4 || vsync_changes > lines) return 0;
  // A colour bit can look like DE. The lane that has DE as well moves during the blanking.
  return 1 + 2 * (width > nth_smallest(runs[0], runs[0].size() / 2)) +
         (hsync_changes <= starts.size() / width * 2 + 2) + (hsync_changes_in_picture == 0) +
         2 * (hsync_changes_in_blanking >= lines / 2);
}

Trace bridged(const Trace& trace, Time gap) {
  Trace whole{{}, trace.level, trace.trimmed};
  for (std::size_t edge = 0; edge < trace.edges.size(); ++edge) {
    if (trace.level_after(edge) && !whole.edges.empty() &&
        trace.edges[edge] - whole.edges.back() < gap) {
      whole.edges.pop_back();
    } else {
      whole.edges.push_back(trace.edges[edge]);
    }
  }
  return whole;
}

std::optional<Time> short_pulse(const Trace& trace) {
  const std::vector<Time> pulses = recent_intervals(trace.edges);
  if (pulses.size() < 16) return std::nullopt;
  return nth_smallest(pulses, pulses.size() / 8);
}

}  // namespace panelbench
