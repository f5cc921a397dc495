#pragma once

#include <string>
#include <vector>

#include "models/description/panel.h"

namespace panelbench {

// What a panel's timing limits came from, and so what a verdict against them is worth. Ranges in a
// driver or a device tree restate a datasheet, and count as one.
enum class Basis { kDatasheet, kEdid, kMode };

// "datasheet", "edid" or "mode"
std::string name_of(Basis basis);
Basis basis_of(const Panel& panel);

// The source of a limit that an EDID declares.
constexpr const char* kEdidRangeSource = "EDID range limits";

// The keys that Provenance::stated and Provenance::assumed may have, in a panel file's order.
const std::vector<std::string>& figure_names();

// What every report on this panel must say: that it is a draft, or that its link is none of ours.
std::vector<std::string> cautions_of(const Panel& panel);

}  // namespace panelbench
