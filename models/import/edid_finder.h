#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "models/edid/edid.h"

namespace panelbench {

struct FoundEdid {
  EdidBytes bytes;  // up to the length that it declares; fewer if it is cut short
  long line = 0;    // of its header; 0 in a binary file
  std::optional<std::size_t> unread_byte;  // the first that i2cdump gave as XX
  bool in_source_code = false;
  bool named_vga = false;  // by its array
};

// Every EDID in the bytes of a binary file.
std::vector<FoundEdid> find_binary_edids(std::string_view bytes);

// Every EDID that is written out in UTF-8 text, in any notation and layout, in the text's order.
std::vector<FoundEdid> find_written_edids(std::string_view text);

}  // namespace panelbench
