#pragma once

#include <array>

#include "models/description/link.h"
#include "models/meter/picture.h"
#include "models/meter/pixel_sink.h"
#include "models/receiver/lvds_word.h"

namespace panelbench {

// Turns a word into the pixel that it carries under one colour mapping.
class LvdsUnpacker {
 public:
  // Lanes past `lanes` are not connected.
  LvdsUnpacker(LvdsMapping mapping, int lanes);

  Sample operator()(LvdsWord word) const {
    return tables_[0][word & 0xff] | tables_[1][word >> 8 & 0xff] | tables_[2][word >> 16 & 0xff] |
           tables_[3][word >> 24 & 0xff];
  }
  // Into samples[0], samples[stride]...
  void operator()(const LvdsWord* words, std::size_t count, Sample* samples,
                  std::size_t stride) const;
  Rgb colour_bits_carried() const { return (*this)(~LvdsWord{0}) & kSampleRgb; }

 private:
  std::array<std::array<Sample, 256>, 4> tables_{};
};

}  // namespace panelbench
