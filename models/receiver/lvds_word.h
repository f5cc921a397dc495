#pragma once

#include <cstdint>

namespace panelbench {

// One clock period of one LVDS channel. Bytes 0 to 3 are the data lanes and byte 4 is the clock
// lane. Each holds seven bits, of which bit 6 is first on the wire.
using LvdsWord = std::uint64_t;

constexpr int kLvdsWordBits = 7;
constexpr int kLvdsClockLane = 4;
constexpr unsigned kLvdsLaneMask = 0x7f;

// The clock lane's word. It rises two bit times before the next word starts.
constexpr unsigned kLvdsClockBits = 0b1100011;
constexpr int kLvdsRisingSlot = 5;

// The first three bits of lane 2, in every mapping.
constexpr LvdsWord kLvdsDeSlot = LvdsWord{0x40} << 16;
constexpr LvdsWord kLvdsSyncSlots = LvdsWord{0x30} << 16;
// The bits of lane 3 that carry colour.
constexpr LvdsWord kLvdsFourthLaneSlots = LvdsWord{0x3f} << 24;

constexpr unsigned lvds_lane(LvdsWord word, int lane) { return word >> 8 * lane & kLvdsLaneMask; }

// `bits` in every lane, the clock lane included.
constexpr LvdsWord in_every_lvds_lane(unsigned bits) { return 0x0101010101ULL * bits; }

// The word that starts `bits` (0 to 7) into `earlier` and runs on into `later`.
constexpr LvdsWord lvds_word_across(LvdsWord earlier, LvdsWord later, int bits) {
  const LvdsWord from_later = in_every_lvds_lane((1U << bits) - 1);
  return (earlier & in_every_lvds_lane(kLvdsLaneMask >> bits)) << bits |
         (later >> (kLvdsWordBits - bits) & from_later);
}

}  // namespace panelbench
