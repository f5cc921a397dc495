#pragma once

#include "sim/harness/harness.h"

namespace panelbench {

// Each joins rtl/lvds/lvds_tester.v to the harness, and runs it.
Report run_lvds_fast(Harness& harness);
Report run_lvds_pins(Harness& harness);

}  // namespace panelbench
