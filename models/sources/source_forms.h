#pragma once

#include <string>
#include <string_view>

#include "models/pasted/found_display.h"
#include "models/sources/source_tree.h"

namespace panelbench {

// The displays that source code or a configuration describes. If `path` is a file's, what it
// includes is looked for beside it.
Displays find_source_displays(std::string_view text, const std::string& path);

// What each form's reader gets.
struct Paste {
  const SourceTree& tree;
  Lines lines;  // of the tree's code: trimmed, and without quoting or C's comments
};

Displays read_allwinner(const Paste& paste);
Displays read_c_structs(const Paste& paste);
Displays read_device_tree(const Paste& paste);
Displays read_raspberry_pi(const Paste& paste);
Displays read_u_boot(const Paste& paste);

}  // namespace panelbench
