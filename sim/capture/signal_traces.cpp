#include "sim/capture/signal_traces.h"

#include <algorithm>
#include <utility>

namespace panelbench {
namespace {

constexpr std::int64_t kMostEdgesBetweenReviews = 1 << 20;
// Enough for the DE of two frames.
constexpr std::size_t kEdgesKept = 1 << 13;

}  // namespace

bool Trace::level_at(Time time) const {
  const auto later = edges.end() - std::upper_bound(edges.begin(), edges.end(), time);
  return level == (later % 2 == 0);
}

std::vector<Time> Trace::edges_to(bool new_level) const {
  std::vector<Time> times;
  times.reserve(edges.size() / 2 + 1);
  for (std::size_t edge = level_after(0) == new_level ? 0 : 1; edge < edges.size(); edge += 2) {
    times.push_back(edges[edge]);
  }
  return times;
}

Traces::Traces(const std::vector<Wire>& wires, std::function<bool(Time)> review)
    : review_(std::move(review)) {
  for (const Wire& wire : wires) {
    if (wire.digit >= 64) continue;
    if (index_of(wire.net) < 0) {
      indices_.resize(std::max<std::size_t>(indices_.size(), wire.net + 1), -1);
      indices_[wire.net] = static_cast<int>(nets_.size());
      nets_.push_back({wire.net});
    }
    Net& net = nets_[indices_[wire.net]];
    net.recorded |= 1ULL << wire.digit;
    net.digits.resize(std::max<std::size_t>(net.digits.size(), wire.digit + 1));
  }
}

std::vector<int> Traces::nets() const {
  std::vector<int> numbers;
  numbers.reserve(nets_.size());
  for (const Net& net : nets_) numbers.push_back(net.number);
  return numbers;
}

bool Traces::records(const Wire& wire) const {
  const int index = index_of(wire.net);
  return index >= 0 && wire.digit < 64 && (nets_[index].recorded >> wire.digit & 1) != 0;
}

const Trace& Traces::of(const Wire& wire) const {
  static const Trace still;
  return records(wire) ? nets_[index_of(wire.net)].digits[wire.digit] : still;
}

void Traces::change(int net, Levels value) {
  const int index = index_of(net);
  if (index < 0) return;
  nets_[index].next_value = value.high;
  if (!std::exchange(nets_[index].changed, true)) changed_.push_back(index);
}

bool Traces::settled(Time time) {
  now_ = time;
  for (const int index : changed_) {
    Net& net = nets_[index];
    for (std::uint64_t moved = (net.value ^ net.next_value) & net.recorded; moved != 0;
         moved &= moved - 1) {
      Trace& trace = net.digits[__builtin_ctzll(moved)];
      trace.level = !trace.level;
      if (net.has_value) trace.edges.push_back(time);
      ++edges_seen_;
    }
    net.value = net.next_value;
    net.has_value = true;
    net.changed = false;
  }
  changed_.clear();
  if (going_ && edges_seen_ >= next_review_) {
    next_review_ = edges_seen_ + std::min(edges_seen_, kMostEdgesBetweenReviews);
    going_ = review_(time);
    if (going_ && edges_seen_ > kMostEdgesBetweenReviews) trim();
  }
  return going_;
}

void Traces::trim() {
  for (Net& net : nets_) {
    for (Trace& trace : net.digits) {
      if (trace.edges.size() <= kEdgesKept) continue;
      trace.edges = std::vector<Time>(trace.edges.end() - kEdgesKept, trace.edges.end());
      trace.trimmed = true;
    }
  }
}

}  // namespace panelbench
