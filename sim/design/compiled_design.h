#pragma once

#include <memory>
#include <string>
#include <vector>

#include "sim/design/bench_source.h"
#include "sim/design/driver/design_driver.h"

namespace panelbench {

// Verilates and compiles the bench, or takes it from the cache, and powers it up once with every
// input at 0. The arguments must outlive the driver. Throws InputError.
std::unique_ptr<DesignDriver> compile_design(const Project& project, const Hierarchy& hierarchy,
                                             const BenchSource& source, bool keeps_delays);

}  // namespace panelbench
