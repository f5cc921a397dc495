#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "models/description/panel.h"

namespace panelbench {

// Choices for a file that describes several displays or modes. Numbers count from 1.
struct ImportOptions {
  std::optional<std::string> display;  // a number, a connector ("eDP-1") or a display's name
  std::optional<std::string> mode;     // a number, "1920x1080" or "1920x1080@48"
  std::optional<LinkKind> link;        // in place of the one that would be inferred
  bool ignore_checksum = false;
};

// The files of models/panels/, in the order of their names.
const std::vector<Panel>& builtin_panels();
// Null if none has that name.
const Panel* find_builtin_panel(std::string_view name);

// A built-in name (any letter case, a space for an underscore), a panel file, or a file with an
// EDID or a timing; "-" is standard input. What was picked or inferred is in Panel::notes. Throws
// InputError.
Panel load_panel(const std::string& name_or_path, const ImportOptions& options = {});

// The same for the bytes of a file, whose name is `file`.
Panel panel_from_bytes(std::string_view bytes, const std::string& file,
                       const ImportOptions& options = {});

}  // namespace panelbench
