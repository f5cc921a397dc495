#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "models/edid/edid.h"
#include "models/pasted/found_display.h"

namespace panelbench {

struct DatasheetDraft {
  Display display;
  // It has a table headed min, typ and max, or an EDID's table. Otherwise it is only a list of
  // figures with the right names, and any other form in the same text comes first.
  bool certain = false;
};

// Reads a datasheet's text, or a table from one, if that is what it is. `dumped` is a display whose
// EDID the text has as an ordinary dump, or null. `decode` makes the same of a table's bytes.
std::optional<DatasheetDraft> read_datasheet(
    std::string_view text, const Display* dumped,
    const std::function<Display(const EdidBytes&)>& decode);

}  // namespace panelbench
