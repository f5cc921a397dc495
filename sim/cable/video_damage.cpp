#include "sim/cable/video_damage.h"

#include <utility>

namespace panelbench {
namespace {

constexpr LvdsWord lane_bits(int lane, unsigned bits) { return LvdsWord{bits} << 8 * lane; }

constexpr LvdsWord kDeBit = lane_bits(2, 0x40);
constexpr LvdsWord kClockLaneBits = lane_bits(kLvdsClockLane, kLvdsLaneMask);
constexpr LvdsWord kRedBit = lane_bits(0, 0x20);
constexpr Sample kRedSampleBit = 0x800000;

}  // namespace

VideoDamage::VideoDamage(Damage damage, const Mode& mode, int pixels_per_clock)
    : damage_(damage),
      target_line_(mode.v.active / 2),
      second_frame_line_(mode.v.active),
      line_clocks_(mode.h.active / pixels_per_clock) {}

VideoDamage::Blow VideoDamage::next_clock(bool de) {
  ++clock_;
  if (!std::exchange(de_, de) && de) {
    ++line_;
    clock_ = 0;
  }
  if (damage_ == Damage::kDeDies && line_ > second_frame_line_) return Blow::kDropDe;
  if (damage_ == Damage::kDeSticks && line_ > second_frame_line_) return Blow::kRaiseDe;
  if (!de || line_ != target_line_) return Blow::kNone;
  const bool mid_line = clock_ == line_clocks_ / 2;
  if (damage_ == Damage::kMissingLine || (damage_ == Damage::kDeGlitch && mid_line) ||
      (damage_ == Damage::kShortLine && clock_ == line_clocks_ - 1)) {
    return Blow::kDropDe;
  }
  return mid_line ? Blow::kMidLine : Blow::kNone;
}

void VideoDamage::miswire(LvdsWord& word, LvdsWord& previous) const {
  const LvdsWord before = std::exchange(previous, word);
  if (damage_ == Damage::kLaneSwap) {
    word = (word & ~LvdsWord{0xffff}) | lane_bits(0, lvds_lane(word, 1)) |
           lane_bits(1, lvds_lane(word, 0));
  } else if (damage_ == Damage::kPairInverted) {
    word ^= lane_bits(1, kLvdsLaneMask);
  } else if (damage_ == Damage::kBitSlip) {
    word = (word & kClockLaneBits) |
           (lvds_word_across(before, word, kLvdsWordBits - 1) & ~kClockLaneBits);
  }
}

void VideoDamage::apply(LvdsWord* first, LvdsWord* second, std::size_t count) {
  if (damage_ == Damage::kNone) return;
  for (std::size_t i = 0; i < count; ++i) {
    LvdsWord absent = 0;
    LvdsWord& odd = first[i];
    LvdsWord& even = second != nullptr ? second[i] : absent;
    // An undriven link carries nothing to damage.
    if (odd == 0) continue;
    const Blow blow = next_clock((odd & kDeBit) != 0);
    if (blow == Blow::kDropDe) {
      odd &= ~kDeBit;
      even &= ~kDeBit;
    }
    if (blow == Blow::kRaiseDe) {
      odd |= kDeBit;
      even |= kDeBit;
    }
    if (blow == Blow::kMidLine && damage_ == Damage::kWrongPixel) odd ^= kRedBit;
    if (blow == Blow::kMidLine && damage_ == Damage::kClockLaneGlitch)
      odd ^= lane_bits(kLvdsClockLane, 0x20);
    if (damage_ == Damage::kOddEvenSwap) std::swap(odd, even);
    if (damage_ == Damage::kChannelSkew) {
      even = std::exchange(previous_second_, even) | (even & kClockLaneBits);
    } else {
      miswire(odd, previous_first_);
      miswire(even, previous_second_);
    }
  }
}

void VideoDamage::apply(Sample* samples, std::size_t count) {
  if (damage_ == Damage::kNone) return;
  for (std::size_t i = 0; i < count; ++i) {
    const Blow blow = next_clock((samples[i] & kSampleDe) != 0);
    if (blow == Blow::kDropDe) samples[i] &= ~kSampleDe;
    if (blow == Blow::kRaiseDe) samples[i] |= kSampleDe;
    if (blow == Blow::kMidLine && damage_ == Damage::kWrongPixel) samples[i] ^= kRedSampleBit;
  }
}

}  // namespace panelbench
