#pragma once

#include "models/import/panel_catalogue.h"
#include "sim/cli/command.h"

namespace panelbench {

// --library, --display, --mode and --ignore-checksum, for a command that takes PANEL. It also lets
// load_panel() run the programs that read a PDF and a .dtb.
void declare_import_flags(Arguments& arguments, ImportOptions& options);

}  // namespace panelbench
