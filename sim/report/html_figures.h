#pragma once

#include <string>
#include <vector>

#include "models/findings/report.h"

namespace panelbench {

// The drawings of the HTML report, as inline SVG. Each is "" if there is nothing to draw.

// The measured value between its limits.
std::string limit_bar(const Check& check);

// DE and the sync through one line or frame, with the blanking magnified.
std::string timing_diagram(const MeasuredAxis& axis, const std::string& sync_name,
                           const std::string& unit);

std::string power_diagram(const std::vector<PowerTrace>& traces);

// The picture, with its wrong pixels marked and the first of them magnified.
std::string picture_figure(const Report& report);

}  // namespace panelbench
