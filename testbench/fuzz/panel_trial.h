#pragma once

#include <stdexcept>

#include "models/description/drivable_mode.h"
#include "models/description/panel_writer.h"
#include "models/import/panel_catalogue.h"
#include "models/rules/self_check.h"
#include "testbench/fuzz/fuzzing.h"

namespace panelbench {

// Reads a panel and does with it what the commands do. What `import` writes must be readable.
inline void try_panel(const std::string& bytes) {
  const Panel panel = panel_from_bytes(bytes, "fuzz");
  self_check(panel);
  try {
    panel_from_bytes(panel_file_text(panel), "written");
  } catch (const InputError& error) {
    throw std::logic_error(error.what());
  }
  std::vector<std::string> notes;
  drivable_mode(panel, panel.link, notes);
}

}  // namespace panelbench
