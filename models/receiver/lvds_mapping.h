#pragma once

#include "models/description/link.h"
#include "models/findings/picture.h"
#include "models/receiver/lvds_word.h"
#include "models/receiver/pixel_sink.h"

namespace panelbench {

// Turns a word into the pixel that it carries under one colour mapping.
class LvdsUnpacker {
 public:
  // Lanes past `lanes` are not connected.
  LvdsUnpacker(LvdsMapping mapping, int lanes);

  Sample operator()(LvdsWord word) const {
    return tables_[word & kPairBits] | tables_[kPairBits + 1 + (word >> 16 & kPairBits)];
  }
  // Into samples[0], samples[stride]...
  void operator()(const LvdsWord* words, std::size_t count, Sample* samples,
                  std::size_t stride) const;
  Rgb colour_bits_carried() const { return (*this)(~LvdsWord{0}) & kSampleRgb; }

 private:
  static constexpr unsigned kPairBits = 0x7fff;

  const Sample* tables_;  // one for lanes 0 and 1 together, then one for lanes 2 and 3
};

}  // namespace panelbench
