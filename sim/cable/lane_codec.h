#pragma once

#include <cstdint>

#include "models/description/panel.h"
#include "models/receiver/edp/decoder_8b10b.h"

namespace panelbench {

// A tap on one lane, for waves and faults. It takes no part in judging. Symbols are descrambled
// from the first SR on.

class LaneScrambler {
 public:
  explicit LaneScrambler(const Dpcd& dpcd)
      : seed_(dpcd.alternate_scrambler_seed ? 0xfffe : 0xffff) {}
  // Scrambles or descrambles.
  edp::Symbol next(edp::Symbol symbol);
  bool started() const { return state_ != 0; }

 private:
  std::uint16_t seed_;
  std::uint16_t state_ = 0;
};

class LaneReader {
 public:
  explicit LaneReader(const Dpcd& dpcd) : scrambler_(dpcd) {}
  // With edp::kErrorBits if the code word is wrong.
  edp::Symbol read(std::uint16_t code);
  bool framed() const { return scrambler_.started(); }

 private:
  edp::Decoder8b10b decoder_;
  LaneScrambler scrambler_;
};

class LaneWriter {
 public:
  explicit LaneWriter(const Dpcd& dpcd) : scrambler_(dpcd) {}
  std::uint16_t write(edp::Symbol symbol);
  void turn_disparity() { positive_ = !positive_; }

 private:
  LaneScrambler scrambler_;
  bool positive_ = false;
};

}  // namespace panelbench
