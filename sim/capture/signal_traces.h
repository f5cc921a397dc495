#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "sim/capture/waveform.h"

namespace panelbench {

// The latest edges of one wire. X and Z count as low.
struct Trace {
  std::vector<Time> edges;
  bool level = false;    // after the last edge
  bool trimmed = false;  // earlier edges have been dropped

  // More than a reset or a power-up would make it.
  bool moves() const { return edges.size() > 2; }
  bool level_after(std::size_t edge) const { return level == ((edges.size() - edge) % 2 == 1); }
  bool level_at(Time time) const;
  // The times of the rising edges, or of the falling ones.
  std::vector<Time> edges_to(bool new_level) const;
};

// Records what some wires do, in bounded memory.
class Traces : public NetListener {
 public:
  // `review` is called now and then, ever more seldom, and returns whether to go on.
  Traces(const std::vector<Wire>& wires, std::function<bool(Time)> review);

  std::vector<int> nets() const;
  // Ignores the wire's inversion. A wire that is not recorded seems to stand still.
  const Trace& of(const Wire& wire) const;
  bool records(const Wire& wire) const;
  std::int64_t edges_seen() const { return edges_seen_; }
  Time now() const { return now_; }

  void change(int net, Levels value) override;
  bool settled(Time time) override;

 private:
  struct Net {
    int number = 0;
    std::uint64_t recorded = 0;  // a bit for each digit
    std::uint64_t value = 0;
    std::uint64_t next_value = 0;
    bool has_value = false;
    bool changed = false;
    std::vector<Trace> digits;
  };

  int index_of(int net) const {
    return static_cast<std::size_t>(net) < indices_.size() ? indices_[net] : -1;
  }
  void trim();

  std::function<bool(Time)> review_;
  std::vector<int> indices_;  // into nets_, or -1
  std::vector<Net> nets_;
  std::vector<int> changed_;
  std::int64_t edges_seen_ = 0;
  std::int64_t next_review_ = 1 << 14;
  Time now_{};
  bool going_ = true;
};

}  // namespace panelbench
