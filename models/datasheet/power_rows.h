#pragma once

#include <vector>

#include "models/datasheet/figure_rows.h"
#include "models/pasted/found_display.h"

namespace panelbench {

// The steps of the power sequence whose edges the text names. A bare "T3" is explained by a figure,
// and makers number differently, so it is left out.
void read_power_rows(const Sheet& sheet, const std::vector<FigureRow>& rows, PanelFacts& facts);

// The range of the backlight's PWM input.
void read_backlight_rows(const Sheet& sheet, const std::vector<FigureRow>& rows, PanelFacts& facts);

}  // namespace panelbench
