#pragma once

#include <memory>
#include <string>
#include <vector>

#include "sim/window/window_drawing.h"

namespace panelbench {

struct ScreenEvent {
  enum class Kind { kClosed, kRedraw, kKey, kPointer, kDrag, kWheel, kArrow };
  Kind kind;
  char key = 0;       // in lower case
  WindowPoint point;  // where the pointer is; for the last three kinds, by how much it goes
};

// A window on the desktop. All calls must come from one thread.
class Screen {
 public:
  virtual ~Screen() = default;
  virtual WindowPoint size() const = 0;
  // Waits a few hundredths of a second at most.
  virtual std::vector<ScreenEvent> events() = 0;
  virtual void present(const std::vector<Rgb>& pixels, int width, int height) = 0;
  virtual void set_title(const std::string& title) = 0;
};

// As large as the panel and the text under it, or as the desktop allows. Throws InputError.
std::unique_ptr<Screen> open_screen(const std::string& title, int panel_width, int panel_height);

}  // namespace panelbench
