#pragma once

#include <string>
#include <string_view>

#include "models/import/panel_catalogue.h"
#include "models/pasted/found_display.h"

namespace panelbench {

// The panel that a file's EDID or timing describes, in any form of docs/import.md. Takes any bytes;
// throws InputError. `file` is its name in messages.
Panel import_panel(std::string_view bytes, const std::string& file, const ImportOptions& given);

// The same for a display that has been chosen already. `notes` say how.
Panel import_display(const Display& display, const std::string& file, const ImportOptions& options,
                     std::vector<std::string> notes);

// Whether the bytes are a panel file's, and so need no import.
bool is_panel_file(std::string_view bytes, const std::string& file);

}  // namespace panelbench
