#include "models/patterns/pattern.h"

#include <fmt/core.h>

#include <optional>

#include "models/common/input_error.h"
#include "models/common/number.h"
#include "models/common/text.h"

namespace panelbench {
namespace {

Rgb parse_colour(std::string_view text) {
  if (!text.empty() && text[0] == '#') text.remove_prefix(1);
  const auto colour = parse_number<unsigned>(text, 16);
  if (colour && text.size() == 6) return *colour;
  throw InputError(fmt::format("the colour '{}' is not six hexadecimal digits, as in solid:ff8000",
                               printable(text)));
}

int parse_checker_log2(std::string_view text) {
  for (int log2 = 0; log2 < 8; ++log2) {
    if (parse_number<unsigned>(text) == 1U << log2) return log2;
  }
  throw InputError(
      fmt::format("the size '{}' is not 1, 2, 4, 8, 16, 32, 64 or 128", printable(text)));
}

}  // namespace

const Pattern& find_pattern(std::string_view name) {
  std::vector<std::string> names;
  for (const Pattern& pattern : all_patterns()) {
    if (pattern.name == lower_case(name) || std::to_string(pattern.number) == name) return pattern;
    names.push_back(pattern.name);
  }
  throw InputError(unknown_name("pattern", name, names) + " (`panelbench patterns` lists them)");
}

PatternChoice parse_pattern_choice(std::string_view text) {
  const std::size_t colon = text.find(':');
  PatternChoice choice{&find_pattern(text.substr(0, colon))};
  if (colon == std::string_view::npos) return choice;
  if (choice.pattern->name == "solid") {
    choice.colour = parse_colour(text.substr(colon + 1));
  } else if (choice.pattern->name == "checkerboard") {
    choice.checker_log2 = parse_checker_log2(text.substr(colon + 1));
  } else {
    throw InputError(fmt::format("the pattern {} takes no setting; solid and checkerboard do",
                                 choice.pattern->name));
  }
  return choice;
}

}  // namespace panelbench
