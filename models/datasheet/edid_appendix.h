#pragma once

#include <optional>
#include <string>

#include "models/datasheet/sheet.h"
#include "models/edid/edid.h"

namespace panelbench {

// An EDID that is printed as a table with a byte in each row.
struct EdidAppendix {
  EdidBytes bytes;      // empty unless its checksum holds
  std::string problem;  // why it is empty
  // The first detailed timing of a damaged table, if two columns agree on each of its bytes.
  std::optional<Mode> legible_mode;
  std::string place;
  long line = 0;
};

std::optional<EdidAppendix> read_edid_appendix(const Sheet& sheet);

}  // namespace panelbench
