#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>

#include "models/common/vector_scan.h"
#include "models/meter/frame.h"
#include "models/receiver/pixel_sink.h"

namespace panelbench {

// How many samples from the first on have the control wires at `levels`.
inline std::size_t run_length(const Sample* samples, std::size_t count, Sample levels) {
  constexpr std::size_t kBlock = 32;
  std::size_t length = 0;
  for (; length + kBlock <= count; length += kBlock) {
    const Sample difference =
        or_of_all(kBlock, [=](std::size_t at) { return samples[length + at] ^ levels; });
    if ((difference & kSampleControls) != 0) break;
  }
  while (length < count && (samples[length] & kSampleControls) == levels) ++length;
  return length;
}

class Tally {
 public:
  void add(Position value) { ++counts_[static_cast<int>(std::min<Position>(value, INT32_MAX))]; }
  std::optional<int> commonest() const {
    const auto most = std::max_element(counts_.begin(), counts_.end(), [](auto left, auto right) {
      return left.second < right.second;
    });
    return most == counts_.end() ? std::nullopt : std::optional(most->first);
  }

 private:
  std::map<int, int> counts_;
};

}  // namespace panelbench
