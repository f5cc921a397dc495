#pragma once

#include <cstdint>
#include <vector>

namespace panelbench {

// 0xRRGGBB. A 6-bit colour stands in the top six bits of its byte, over two zeros.
using Rgb = std::uint32_t;

constexpr Rgb colour_mask(int bits_per_colour) {
  return bits_per_colour == 6 ? 0xfcfcfc : 0xffffff;
}

struct Picture {
  int width = 0;
  int height = 0;
  int bits_per_colour = 8;
  std::vector<Rgb> pixels;  // row by row

  bool empty() const { return pixels.empty(); }
  Rgb at(int x, int y) const { return pixels[static_cast<std::size_t>(y) * width + x]; }
  // For display: 6-bit values repeat their top bits, so that white is 0xffffff.
  Rgb widened(int x, int y) const {
    const Rgb pixel = at(x, y);
    return bits_per_colour == 6 ? pixel | (pixel >> 6 & 0x030303) : pixel;
  }
};

}  // namespace panelbench
