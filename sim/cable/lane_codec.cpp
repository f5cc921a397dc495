#include "sim/cable/lane_codec.h"

#include <array>
#include <bitset>

namespace panelbench {
namespace {

using EncodingTable = std::array<std::array<std::uint16_t, edp::kValueBits + 1>, 2>;

// The decoder, backwards: by running disparity (1 is positive), then by symbol.
EncodingTable encoding_table() {
  constexpr std::array<std::uint16_t, 2> kCommaThatLeaves{0x283, 0x17c};
  EncodingTable table{};
  for (const int positive : {0, 1}) {
    for (std::uint16_t code = 0; code < 1024; ++code) {
      const std::array codes{kCommaThatLeaves[positive], code};
      std::array<edp::Symbol, 2> symbols{};
      edp::Decoder8b10b().decode(codes.data(), 1, codes.size(), symbols.data());
      if ((symbols[1] & edp::kErrorBits) == 0) table[positive][symbols[1] & edp::kValueBits] = code;
    }
  }
  return table;
}

}  // namespace

edp::Symbol LaneScrambler::next(edp::Symbol symbol) {
  int key = 0;
  for (int bit = 0; bit < 8; ++bit) {
    const int out = state_ >> 15;
    key |= out << bit;
    state_ = state_ << 1 ^ out * 0x39;
  }
  if (symbol == edp::kSr) state_ = seed_;
  return (symbol & edp::kControl) != 0 ? symbol : symbol ^ key;
}

edp::Symbol LaneReader::read(std::uint16_t code) {
  edp::Symbol symbol = 0;
  decoder_.decode(&code, 1, 1, &symbol);
  return scrambler_.next(symbol & edp::kValueBits) | (symbol & edp::kErrorBits);
}

std::uint16_t LaneWriter::write(edp::Symbol symbol) {
  static const EncodingTable kCodes = encoding_table();
  const std::uint16_t code = kCodes[positive_][scrambler_.next(symbol & edp::kValueBits)];
  if (std::bitset<10>(code).count() != 5) turn_disparity();
  return code;
}

}  // namespace panelbench
