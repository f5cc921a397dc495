#pragma once

#include <optional>

#include "models/pasted/found_display.h"
#include "models/sources/source_tree.h"

namespace panelbench {

// The timing that a node holds, if it is a device tree's timing node, or a display_timing,
// videomode, drm_display_mode or fb_videomode in C.
std::optional<FoundTiming> timing_in(const SourceNode& node, const SourceTree& tree);

// A timing node, as against a struct: its values are in cells.
bool is_device_tree_timing(const SourceNode& node);

// The value of a property that must be one number. Throws InputError.
double required_number(const SourceNode& node, const SourceTree& tree, const std::string& name);

// The roundest clock that has this period in whole ps.
Hertz clock_of_period(double picoseconds);

}  // namespace panelbench
