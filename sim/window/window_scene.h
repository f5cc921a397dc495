#pragma once

#include <optional>
#include <string>
#include <vector>

#include "models/virtual_panel.h"

namespace panelbench {

// What the window shows.
struct WindowScene {
  std::string name;  // of the panel
  int width = 1;     // of its glass
  int height = 1;

  Picture picture;
  std::vector<bool> wrong_pixels;  // one for each of the picture's, or empty
  std::optional<bool> lit;         // if a pin tells
  double brightness = 1;

  std::string mode = "no video yet";
  std::string progress;
  std::string finding;  // the first violation, or the verdict
  Status status = Status::kNotChecked;

  void update(const PanelView& view);
  void conclude(const Report& report);
};

}  // namespace panelbench
