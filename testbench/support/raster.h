#pragma once

#include <functional>
#include <vector>

#include "models/description/panel.h"
#include "models/findings/picture.h"
#include "models/receiver/pixel_sink.h"

namespace panelbench {

// A panel with this nominal mode and no published limit.
Panel panel_for(const Mode& mode, LinkKind link = LinkKind::kRgb);

// What a perfect generator sends at one place of the raster, without the colour.
Sample ideal_timing(const Mode& mode, int x, int y);

// One frame of it.
std::vector<Sample> ideal_frame(const Mode& mode, const std::function<Rgb(int x, int y)>& colour);

}  // namespace panelbench
