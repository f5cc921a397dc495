#pragma once

#include "models/import/panel_catalogue.h"
#include "sim/cli/command.h"

namespace panelbench {

// --display, --mode and --ignore-checksum, for a command that reads an EDID or a timing.
inline void declare_import_flags(Arguments& arguments, ImportOptions& options) {
  arguments.option("--display", "WHICH", options.display,
                   "Of several displays: a number, a connector or a name");
  arguments.option("--mode", "WHICH", options.mode,
                   "Of several modes: a number, a name, WxH or WxH@HZ");
  arguments.flag("--ignore-checksum", options.ignore_checksum,
                 "Read an EDID whose checksum is wrong");
}

}  // namespace panelbench
