#pragma once

#include <string>

#include "models/description/mode.h"
#include "models/findings/report.h"

namespace panelbench {

// The picture of --reference: any opaque PNG of the mode's size, with its values as they are
// stored. Throws InputError.
Picture read_reference(const std::string& path, const Mode& mode);

// The report's picture, dim and grey, with the pixels that were wrong in magenta.
Picture difference_picture(const Report& report);

}  // namespace panelbench
