#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "sim/design/constraints.h"
#include "sim/design/unit_library.h"

namespace panelbench {

// The units that a design is made of, all of them Verilog.
struct Hierarchy {
  const Unit* top = nullptr;
  std::string top_origin;               // "named by lcd.qsf"
  std::vector<std::string> parameters;  // NAME=VALUE, of the top
  std::vector<const Unit*> units;       // each after those that it needs
  std::map<const Instance*, const Unit*> bound;
  std::set<Path> files;  // the user's

  // By the module's name: where it is instantiated, and how to supply it. That is no fault in a
  // branch of a generate block that is not taken.
  std::map<std::string, std::string> unknown;

  const Unit* unit_of(const Instance& instance) const {
    const auto found = bound.find(&instance);
    return found == bound.end() ? nullptr : found->second;
  }
};

// Throws InputError, which names --top where the top is in doubt.
Hierarchy find_hierarchy(UnitLibrary& library, const Constraints& constraints);

}  // namespace panelbench
