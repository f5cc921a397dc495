#pragma once

#include <systemc>

#include "models/common/units.h"

// verilated.h expects this name whenever it follows <systemc> in a unit.
using sc_core::sc_time_stamp;

namespace panelbench {

// Sets SystemC's resolution to Time's. Call it before making any SystemC object.
// SystemC elaborates once in a process, so a second call throws.
void prepare_kernel();

inline sc_core::sc_time kernel_time(Time time) {
  return sc_core::sc_time::from_value(time.count());
}
inline Time from_kernel(const sc_core::sc_time& time) { return Time(time.value()); }
inline Time now() { return from_kernel(sc_core::sc_time_stamp()); }

}  // namespace panelbench
