#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "models/findings/picture.h"

namespace panelbench {

// Everything but the position that a pattern's pixels depend on.
struct Canvas {
  int width = 0;
  int height = 0;
  int h_total = 0;  // shown by the mode overlay
  int v_total = 0;
  int bits_per_colour = 8;
  int frame = 0;  // counts modulo kPatternPeriod
  Rgb colour = 0x808080;
  int checker_log2 = 5;
  int target_inset = 40;  // 10 mm in pixels
};

constexpr int kPatternPeriod = 256;

struct Pattern {
  std::string name;
  int number;  // on the RTL's pattern_i port and the console
  std::string purpose;
  Rgb (*pixel)(const Canvas& canvas, int x, int y);  // at 8 bits a colour
  bool moves = false;
};

// A pattern with the settings that a user can give it.
struct PatternChoice {
  const Pattern* pattern = nullptr;
  Rgb colour = Canvas().colour;
  int checker_log2 = Canvas().checker_log2;
};

const std::vector<Pattern>& all_patterns();

// Throws InputError.
const Pattern& find_pattern(std::string_view name);

// "colour-bars", "solid:ff8000" or "checkerboard:8". Throws InputError.
PatternChoice parse_pattern_choice(std::string_view text);

}  // namespace panelbench
