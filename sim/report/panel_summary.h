#pragma once

#include <string>
#include <vector>

#include "models/description/panel.h"

namespace panelbench {

// What `show` prints: the panel's figures, the notes on its datasheet and its self-check.
std::string panel_summary(const Panel& panel);

// A built-in panel, or a model in a library.
struct ListedPanel {
  std::string name;
  std::string maker;
  Mode mode;
  Link link;
  bool link_inferred = false;
  std::string foreign_link;
  std::string file;  // the first that has it; empty if it is built in
  int count = 1;     // of the library's entries that are like it
};

// What `panels` prints: a row for each.
std::string panel_table(const std::vector<ListedPanel>& panels);

// The same for --json. `written` is the file that `import` wrote, if it wrote one.
std::string panel_json(const Panel& panel, const std::string& written = "");
std::string panels_json(const std::vector<ListedPanel>& panels);

}  // namespace panelbench
