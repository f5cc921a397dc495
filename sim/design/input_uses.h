#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/design/hierarchy.h"

namespace panelbench {

struct ResetUse {
  bool active_low = false;
  bool is_asynchronous = false;
  std::string place;
};

// What the design's logic does with one input.
struct InputUses {
  bool is_clock = false;
  std::vector<ResetUse> resets;
};

// Follows an input of the top, or one bit of it, through ports, gates and synchronisers.
InputUses trace_input(const Hierarchy& hierarchy, const std::string& port, std::optional<int> bit);

}  // namespace panelbench
