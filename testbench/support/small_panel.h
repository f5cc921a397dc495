#pragma once

#include <string>

#include "models/import/panel_catalogue.h"

namespace panelbench {

// A built-in panel's power and backlight tables on a raster of 64 x 16 at 1 MHz, with its long
// waits cut to `long_wait_ms`.
inline Panel small_panel(const std::string& like, LinkKind link, double long_wait_ms = 100) {
  Panel panel = load_panel(like);
  panel.link.kind = link;
  panel.mode = {megahertz(1), {64, 4, 6, 6}, {16, 1, 2, 1}};
  panel.timing = {};
  for (auto& [step, limit] : panel.power.steps) {
    if (limit.ms.min > long_wait_ms) limit.ms.min = long_wait_ms;
  }
  return panel;
}

}  // namespace panelbench
