#pragma once

#include <map>
#include <set>
#include <string>

#include "sim/design/hierarchy.h"

namespace panelbench {

using UnitNames = std::map<const Unit*, std::string>;

// A unit's tokens as Verilator needs them to behave as under the vendors' tools. The user's files
// are not touched. What a cell is given and its model lacks is left out, and added to `ignored`.
Tokens mended_unit(const Unit& unit, const Hierarchy& hierarchy, const UnitNames& names,
                   std::set<std::string>& ignored);

// A name as Verilog must spell it.
std::string verilog_name(const std::string& name);

}  // namespace panelbench
