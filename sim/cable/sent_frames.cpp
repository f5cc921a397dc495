#include "sim/cable/sent_frames.h"

#include <algorithm>
#include <array>
#include <utility>

namespace panelbench {

void SentFrames::add(const std::uint32_t* rgb_o, int width) {
  std::array<Rgb, 4> pixels{};
  const int count = std::min(group_, width - x_);
  for (int i = 0; i < count; ++i) {
    const int word = 24 * i / 32;
    const int shift = 24 * i % 32;
    pixels[i] = (rgb_o[word] >> shift | (shift > 8 ? rgb_o[word + 1] << (32 - shift) : 0)) & mask_;
  }
  crc_.add(pixels.data(), count);
  x_ = x_ + count == width ? 0 : x_ + count;
  any_ = true;
}

void SentFrames::finish_frame() {
  sink_.expect_crc(std::exchange(crc_, {}));
  x_ = 0;
  any_ = false;
}

}  // namespace panelbench
