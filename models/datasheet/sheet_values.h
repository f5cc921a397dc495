#pragma once

#include <optional>
#include <string_view>

namespace panelbench {

enum class Dimension { kNone, kHertz, kMilliseconds, kClocks, kLines, kPercent, kOther };

struct SheetUnit {
  Dimension dimension = Dimension::kNone;
  double scale = 1;
};

// "MHz", "[ms]", "T Clock", "lines", in lower case. Any other text has no dimension.
SheetUnit unit_in(std::string_view text);

// What a cell of a table holds.
struct SheetValue {
  enum class Kind {
    kBlank,
    kDash,
    kOpen,  // "TBD", or a formula
    kNumber,
    kText
  };

  Kind kind = Kind::kText;
  double number = 0;              // with a comma as the decimal point
  bool may_be_thousands = false;  // "1,344"
  SheetUnit unit;                 // its own, as in "0.5ms"

  bool is_number() const { return kind == Kind::kNumber; }
  // In Hz or ms where the unit is of those, be it its own or else the row's.
  double in_base_unit(const SheetUnit& of_row) const;
};

SheetValue value_in(std::string_view cell);

}  // namespace panelbench
