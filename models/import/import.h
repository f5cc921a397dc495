#pragma once

#include <string>
#include <string_view>

#include "models/import/panel_catalogue.h"

namespace panelbench {

// The panel that a file's EDID or timing describes, in any form of docs/import.md. Takes any bytes;
// throws InputError. `file` is its name in messages.
Panel import_panel(std::string_view bytes, const std::string& file, const ImportOptions& options);

}  // namespace panelbench
