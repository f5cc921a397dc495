#pragma once

#include <string>
#include <vector>

#include "models/description/panel.h"

namespace panelbench {

struct Finding {
  std::string kind;  // "per_channel", "swapped_axes" and so on: see docs/panel-files.md
  std::string message;
};

// Where a panel's figures contradict one another, as those of datasheets often do.
std::vector<Finding> self_check(const Panel& panel);

}  // namespace panelbench
