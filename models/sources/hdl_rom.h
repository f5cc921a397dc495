#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace panelbench {

struct RomImage {
  std::vector<std::uint8_t> bytes;
  long line = 0;
};

// The contents of each table of constants in Verilog or VHDL, or in a $readmemh, $readmemb, .mif or
// .coe file. Words of several bytes give an image in each byte order.
std::vector<RomImage> find_rom_images(std::string_view text);

}  // namespace panelbench
