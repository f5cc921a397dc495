#include "models/receiver/lvds_mapping.h"

#include <array>
#include <map>
#include <vector>

namespace panelbench {
namespace {

constexpr Sample r(int bit) { return 1U << (16 + bit); }
constexpr Sample g(int bit) { return 1U << (8 + bit); }
constexpr Sample b(int bit) { return 1U << bit; }

// What each lane carries, in wire order.
using SlotTable = std::array<std::array<Sample, kLvdsWordBits>, 4>;

// A 6-bit colour stands in bits 7 to 2 of a Sample, so jeida-18 is the first three lanes of this.
constexpr SlotTable kJeidaSlots{{
    {g(2), r(7), r(6), r(5), r(4), r(3), r(2)},
    {b(3), b(2), g(7), g(6), g(5), g(4), g(3)},
    {kSampleDe, kSampleVsync, kSampleHsync, b(7), b(6), b(5), b(4)},
    {0, b(1), b(0), g(1), g(0), r(1), r(0)},
}};

constexpr SlotTable kVesaSlots{{
    {g(0), r(5), r(4), r(3), r(2), r(1), r(0)},
    {b(1), b(0), g(5), g(4), g(3), g(2), g(1)},
    {kSampleDe, kSampleVsync, kSampleHsync, b(5), b(4), b(3), b(2)},
    {0, b(7), b(6), g(7), g(6), r(7), r(6)},
}};

std::vector<Sample> pair_tables(const SlotTable& slots, int lanes, unsigned last_pair) {
  std::array<std::array<Sample, 256>, 4> carried{};
  for (int lane = 0; lane < lanes; ++lane) {
    for (unsigned bits = 0; bits < carried[lane].size(); ++bits) {
      for (int slot = 0; slot < kLvdsWordBits; ++slot) {
        if (bits >> (kLvdsWordBits - 1 - slot) & 1) carried[lane][bits] |= slots[lane][slot];
      }
    }
  }
  std::vector<Sample> tables;
  for (const int lane : {0, 2}) {
    for (unsigned pair = 0; pair <= last_pair; ++pair) {
      tables.push_back(carried[lane][pair & 0xff] | carried[lane + 1][pair >> 8]);
    }
  }
  return tables;
}

}  // namespace

LvdsUnpacker::LvdsUnpacker(LvdsMapping mapping, int lanes) {
  // The tables are large, so each is made once.
  static std::map<std::pair<LvdsMapping, int>, std::vector<Sample>> made;
  std::vector<Sample>& tables = made[{mapping, lanes}];
  if (tables.empty()) {
    tables = pair_tables(mapping == LvdsMapping::kVesa24 ? kVesaSlots : kJeidaSlots,
                         mapping == LvdsMapping::kJeida18 ? 3 : lanes, kPairBits);
  }
  tables_ = tables.data();
}

void LvdsUnpacker::operator()(const LvdsWord* words, std::size_t count, Sample* samples,
                              std::size_t stride) const {
#pragma GCC unroll 4
  for (std::size_t at = 0; at < count; ++at) samples[at * stride] = (*this)(words[at]);
}

}  // namespace panelbench
