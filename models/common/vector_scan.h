#pragma once

#include <cstddef>

namespace panelbench {

// bits_at(0) | bits_at(1) | ... for `count` places: a comparison of long runs, with no early exit.
template <typename BitsAt>
auto or_of_all(std::size_t count, BitsAt bits_at) {
  constexpr std::size_t kBlock = 32;  // a fixed count, which compilers turn into vector code
  decltype(bits_at(0)) bits = 0;
  std::size_t at = 0;
  for (; at + kBlock <= count; at += kBlock) {
#pragma GCC unroll 4
    for (std::size_t i = 0; i < kBlock; ++i) bits |= bits_at(at + i);
  }
  for (; at < count; ++at) bits |= bits_at(at);
  return bits;
}

}  // namespace panelbench
