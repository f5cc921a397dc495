#include "sim/cable/link_damage.h"

#include <utility>

namespace panelbench {
namespace {

constexpr std::uint16_t kWholeCodeWord = 0x3ff;
constexpr std::uint16_t kNoCodeWord = 0x3e0;  // five zeros, then five ones
constexpr std::size_t kLongestLineEnd = 16;   // enhanced BS, and four copies of the header
constexpr int kBytesCut = 3;                  // a pixel from each lane
constexpr int kVtotalLowByte = 7;             // of lane 0's MSA, from 1

}  // namespace

int LinkDamage::line_bytes() const {
  const int lanes = static_cast<int>(lanes_.size());
  return ((plan_.mode.h.active + lanes - 1) / lanes * 3 * plan_.link.bits_per_colour + 7) / 8;
}

// The line before lends its BS and header, and dummies cover the real ones.
edp::Symbol LinkDamage::shorten(Lane& lane, edp::Symbol symbol) const {
  if (lane.replayed == 0 && lane.bytes <= line_bytes() - kBytesCut) return symbol;
  return lane.replayed < lane.line_end.size() ? lane.line_end[lane.replayed++] : 0;
}

std::uint16_t LinkDamage::rewrite(Lane& lane, int index, std::uint16_t code) const {
  edp::Symbol symbol = lane.reader.read(code);
  if (!lane.reader.framed()) return lane.writer.write(symbol);

  const bool control = (symbol & edp::kControl) != 0;
  const bool starts_blanking = symbol == edp::kBs || symbol == edp::kSr;
  const bool ends_line = starts_blanking && lane.bytes >= 0;
  const bool pixel_byte = !control && lane.bytes >= 0 && lane.last_control != edp::kFs;
  lane.since_control = control ? 0 : lane.since_control + 1;
  if (control) lane.last_control = symbol;
  if (symbol == edp::kBe) ++lane.line;
  lane.bytes = symbol == edp::kBe ? 0 : starts_blanking ? -1 : lane.bytes + (pixel_byte ? 1 : 0);

  const int target = plan_.mode.v.active / 2;
  if (lane.line == target - 1 && (ends_line || !lane.line_end.empty()) &&
      lane.line_end.size() < kLongestLineEnd) {
    lane.line_end.push_back(symbol);
  }
  const bool struck = lane.line == target;
  const bool mid_line = struck && index == 0 && pixel_byte && lane.bytes == line_bytes() / 2;
  if (damage_ == Damage::kShortLine && struck) symbol = shorten(lane, symbol);
  if (damage_ == Damage::kMissingLine && struck && lane.bytes >= 0) symbol = 0;
  if (damage_ == Damage::kWrongPixel && mid_line) symbol ^= 0x80;
  if (damage_ == Damage::kDisparityError && mid_line) lane.writer.turn_disparity();
  if (damage_ == Damage::kWrongAttribute && index == 0 && lane.last_control == edp::kSs &&
      lane.since_control == kVtotalLowByte) {
    symbol ^= 0x20;
  }
  code = lane.writer.write(symbol);
  return damage_ == Damage::kSymbolError && mid_line ? kNoCodeWord : code;
}

void LinkDamage::apply(std::uint16_t* words, std::size_t count, int lanes) {
  if (damage_ == Damage::kNone || damage_ == Damage::kAuxInverted) return;
  lanes_.resize(lanes, {LaneReader(plan_.panel.dpcd), LaneWriter(plan_.panel.dpcd)});
  for (std::uint16_t* codes = words; codes < words + count * lanes; codes += lanes) {
    std::uint16_t& last = codes[lanes - 1];
    if (damage_ == Damage::kLaneSwap) {
      if (lanes > 1) std::swap(codes[0], codes[1]);
    } else if (damage_ == Damage::kPairInverted) {
      codes[0] ^= kWholeCodeWord;
    } else if (damage_ == Damage::kLaneSkew) {
      last = std::exchange(lanes_.back().previous_code, last);
    } else {
      for (int lane = 0; lane < lanes; ++lane)
        codes[lane] = rewrite(lanes_[lane], lane, codes[lane]);
    }
  }
}

}  // namespace panelbench
