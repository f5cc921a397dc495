#include "models/datasheet/sheet_values.h"

#include <algorithm>
#include <cmath>
#include <string>

#include "models/common/number.h"
#include "models/common/text.h"
#include "models/pasted/pasted_text.h"

namespace panelbench {
namespace {

bool is_open_value(std::string_view text) {
  if (is_one_of(text, {"tbd", "t.b.d", "t.b.d.", "tba", "a", "b"})) return true;
  const std::size_t sign = text.find_first_of("+-");
  if (sign == 0 || sign >= text.size() - 1 || text.size() > 14 || contains(text, " ")) return false;
  // "768+A", "Tv-Tvd"
  return (is_digit(text[0]) && text[sign] == '+') || (text[0] == 't' && text[sign + 1] == 't');
}

}  // namespace

SheetUnit unit_in(std::string_view text) {
  if (text.size() > 16) return {};
  if (contains(text, "%")) return {Dimension::kPercent};
  const std::string word = letters_and_digits_of(text);
  if (word == "mhz") return {Dimension::kHertz, 1e6};
  if (word == "khz") return {Dimension::kHertz, 1e3};
  if (is_one_of(word, {"hz", "fps"})) return {Dimension::kHertz};
  if (is_one_of(word, {"s", "sec"})) return {Dimension::kMilliseconds, 1e3};
  if (is_one_of(word, {"ms", "msec"})) return {Dimension::kMilliseconds};
  if (is_one_of(word, {"us", "usec"})) return {Dimension::kMilliseconds, 1e-3};
  if (is_one_of(word, {"ns", "nsec"})) return {Dimension::kMilliseconds, 1e-6};
  if (is_one_of(word,
                {"h", "th", "hs", "hsd", "hsync", "thp", "tline", "line", "lines", "hline"})) {
    return {Dimension::kLines};
  }
  if (is_one_of(word, {"tc", "ck", "dck", "cph", "tcph", "px", "dot", "dots", "pixel", "pixels"}) ||
      (word.size() <= 9 && contains_any(word, {"clk", "clock"}))) {
    return {Dimension::kClocks};
  }
  if (is_one_of(word, {"v", "mv", "volt", "ma", "ua", "w", "watt", "mm", "ps", "ui", "ohm", "mbps",
                       "gbps", "hour", "hrs", "frame", "frames"})) {
    return {Dimension::kOther};
  }
  return {};
}

double SheetValue::in_base_unit(const SheetUnit& of_row) const {
  const SheetUnit& used = unit.dimension == Dimension::kNone ? of_row : unit;
  // Nothing here is thousands of MHz, and no count has a fraction.
  const bool thousands = may_be_thousands && used.scale <= 1;
  const double figure = number * (thousands ? 1000 : 1) * used.scale;
  // Without the binary fraction that 71.1 x 1e6 leaves.
  const double steps = figure < 1 ? 1e12 : 1e3;
  return std::round(figure * steps) / steps;
}

SheetValue value_in(std::string_view cell) {
  using Kind = SheetValue::Kind;
  if (cell.empty()) return {Kind::kBlank};
  if (cell.find_first_not_of("-_~./? ") == std::string::npos || is_one_of(cell, {"n/a", "na"})) {
    return {Kind::kDash};
  }
  // Brackets mark a provisional figure, and stars or "(1)" after it a footnote.
  if (cell[0] == '(' && cell.back() == ')') cell = trim(cell.substr(1, cell.size() - 2));
  // As spreadsheets write numbers: "6.6e+01", "1 380"
  const auto scientific = contains(cell, "e+") ? parse_number<double>(cell) : std::nullopt;
  if (scientific && *scientific >= 0 && *scientific <= 1e10) return {Kind::kNumber, *scientific};
  if (cell.size() == 5 && cell[1] == ' ' && is_digit(cell[0])) {
    if (const auto units = parse_number<unsigned>(cell.substr(2))) {
      return {Kind::kNumber, (cell[0] - '0') * 1000. + *units};
    }
  }
  if (is_open_value(cell)) return {Kind::kOpen};
  if (cell.empty() || !is_digit(cell[0]) || cell.size() > 24) return {};
  cell = cell.substr(0, cell.find_first_of("*("));
  const std::size_t end = std::min(cell.size(), cell.find_first_not_of("0123456789.,"));
  std::string digits(cell.substr(0, end));
  SheetValue value{Kind::kNumber};
  if (contains(digits, ".") || std::count(digits.begin(), digits.end(), ',') > 1) {
    digits.erase(std::remove(digits.begin(), digits.end(), ','), digits.end());
  } else if (const std::size_t comma = digits.find(','); comma != std::string::npos) {
    value.may_be_thousands = digits.size() == comma + 4 && digits[0] != '0';
    digits[comma] = '.';
  }
  const std::optional<double> number = number_in(digits);
  const std::string_view suffix = trim(cell.substr(end));
  // "1/T Clock" is a symbol.
  if (!starts_with(suffix, "/")) value.unit = unit_in(suffix);
  const bool plain = is_one_of(suffix, {"", "-", "k"});
  if (!number || *number > 1e10 || (!plain && value.unit.dimension == Dimension::kNone)) return {};
  value.number = *number * (suffix == "k" ? 1000 : 1);
  if (suffix == "k") value.may_be_thousands = false;
  return value;
}

}  // namespace panelbench
