#pragma once

#include <string>
#include <string_view>

#include "models/pasted/found_display.h"

namespace panelbench {

// Every display in the bytes of a file, each once. What the file at `path` includes is read too.
// With `mend_checksums`, a wrong checksum of an EDID's first block is put right, and noted.
Displays find_displays(std::string_view bytes, const std::string& path, bool mend_checksums);

}  // namespace panelbench
