#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "models/description/panel.h"

namespace panelbench {

// Runs an outside program on `input`, given as a file in place of "{}" among the words of
// `command`, and returns its standard output. Throws InputError.
using Converter = std::string (*)(const std::vector<std::string>& command, std::string_view input);

// Choices for a file that describes several displays or modes. Numbers count from 1.
struct ImportOptions {
  std::optional<std::string> display;  // a number, a connector ("eDP-1") or a display's name
  std::optional<std::string> mode;     // a number, "1920x1080" or "1920x1080@48"
  std::optional<LinkKind> link;        // in place of the one that would be inferred
  bool ignore_checksum = false;
  std::optional<std::string> library;  // where to look a name up; else $PANELBENCH_LIBRARY
  Converter converter = nullptr;       // without one, a PDF or a .dtb is refused
};

// The files of models/panels/, in the order of their names.
const std::vector<Panel>& builtin_panels();
// Null if none has that name.
const Panel* find_builtin_panel(std::string_view name);

// A built-in name (any letter case, a space for an underscore), a panel file, a file that `import`
// reads, or a model's name in the library; "-" is standard input. What was picked or inferred is in
// Panel::notes. Throws InputError.
Panel load_panel(const std::string& name_or_path, const ImportOptions& options = {});

// The same for the bytes of a file, whose name is `file`.
Panel panel_from_bytes(std::string_view bytes, const std::string& file,
                       const ImportOptions& options = {});

}  // namespace panelbench
