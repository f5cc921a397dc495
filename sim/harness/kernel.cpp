#include "sim/harness/kernel.h"

#include <cstdlib>
#include <stdexcept>
#include <utility>

namespace panelbench {

void prepare_kernel() {
  static bool prepared = false;
  if (std::exchange(prepared, true)) throw std::logic_error("one simulation to a process");
  // Standard output belongs to the report.
  setenv("SYSTEMC_DISABLE_COPYRIGHT_MESSAGE", "1", 1);
  sc_core::sc_report_handler::set_actions(sc_core::SC_INFO, sc_core::SC_DO_NOTHING);
  sc_core::sc_set_time_resolution(1, sc_core::SC_FS);
}

}  // namespace panelbench
