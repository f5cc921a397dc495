#pragma once

#include <cstddef>
#include <cstdint>

#include "models/findings/picture.h"

namespace panelbench {

// DisplayPort's TEST_CRC: polynomial 8005h from 0, over each colour left-aligned in 16 bits.
struct FrameCrc {
  std::uint16_t red = 0;
  std::uint16_t green = 0;
  std::uint16_t blue = 0;

  // Bits above the low 24 of each pixel are ignored.
  void add(const Rgb* pixels, std::size_t count);
  bool operator==(const FrameCrc& other) const {
    return red == other.red && green == other.green && blue == other.blue;
  }
};

}  // namespace panelbench
