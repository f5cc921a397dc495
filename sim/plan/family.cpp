#include "sim/plan/family.h"

namespace panelbench {
namespace {

// From Lattice's ECP5 and ECP5-5G data sheet, FPGA-DS-02012.
Family ecp5_family() {
  Family family;
  family.name = "ecp5";
  family.pll.input = {megahertz(8), megahertz(400)};
  family.pll.phase_detector = {megahertz(10), megahertz(400)};
  family.pll.vco = {megahertz(400), megahertz(800)};
  family.pll.output = {megahertz(3.125), megahertz(400)};
  family.pll.largest_reference_divider = 128;
  family.pll.largest_multiplier = 80;
  for (int divider = 1; divider <= 128; ++divider) family.pll.output_dividers.push_back(divider);
  family.cascaded_plls = 2;
  family.lvds_bit_rate = {{6, megahertz(525)}, {7, megahertz(620)}, {8, megahertz(756)}};
  family.serialiser = "ODDR71B";
  family.constraints_flag = "--lpf";
  family.routed_flag = "--textcfg";
  family.packer = {"ecppack", "--compress"};
  family.bitstream_extension = ".bit";
  family.lut_cell = "TRELLIS_COMB";
  family.ram_cell = "DP16KD";
  family.flip_flop_prefix = "TRELLIS_FF";
  return family;
}

// The limits of the LP and HX parts, which icepll also applies.
Family ice40_family() {
  Family family;
  family.name = "ice40";
  family.pll.input = {megahertz(10), megahertz(133)};
  family.pll.phase_detector = {megahertz(10), megahertz(133)};
  family.pll.vco = {megahertz(533), megahertz(1066)};
  family.pll.output = {megahertz(16), megahertz(275)};
  family.pll.largest_reference_divider = 16;
  family.pll.largest_multiplier = 128;
  family.pll.output_dividers = {2, 4, 8, 16, 32, 64};
  family.cascaded_plls = 1;
  family.constraints_flag = "--pcf";
  family.routed_flag = "--asc";
  family.packer = {"icepack"};
  family.bitstream_extension = ".bin";
  family.lut_cell = "ICESTORM_LC";
  family.ram_cell = "ICESTORM_RAM";
  family.flip_flop_prefix = "SB_DFF";
  return family;
}

}  // namespace

const std::vector<Family>& all_families() {
  static const std::vector<Family> families = {ecp5_family(), ice40_family()};
  return families;
}

}  // namespace panelbench
