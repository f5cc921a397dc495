#pragma once

#include <string>

#include "models/description/link.h"
#include "models/description/mode.h"

namespace panelbench {

// Why the eDP source cannot send this mode on this link, with what is needed and what there is; or
// "" if it can. These are the limits of rtl/edp/edp_mode_solver.v.
std::string link_shortfall(const Mode& mode, const Link& link);

}  // namespace panelbench
