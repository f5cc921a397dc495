#pragma once

#include <optional>
#include <vector>

#include "sim/window/window_scene.h"

namespace panelbench {

struct WindowPoint {
  double x = 0;
  double y = 0;
};

// How the person looks at the scene.
class Viewport {
 public:
  // Of the whole window, the text under the panel included.
  void resize(int width, int height);
  int width() const { return width_; }
  int height() const { return height_; }
  int glass_height() const;

  // Shows all of a picture of this size, until the next zoom or pan.
  void set_content(int width, int height);
  void fit();
  // Keeps what lies under `anchor`, in the window, where it is.
  void zoom_to(double zoom, WindowPoint anchor);
  // To the next power of two, up or down.
  void zoom_step(bool in, WindowPoint anchor);
  void pan(WindowPoint by);

  double zoom() const { return zoom_; }
  WindowPoint middle() const { return {width_ / 2., glass_height() / 2.}; }
  WindowPoint in_picture(WindowPoint point) const;

  std::optional<WindowPoint> pointer;
  bool torch = false;       // shows the picture on a dark panel
  bool mark_wrong = false;  // shows which pixels differ from the expected picture
  bool has_buttons = false;

 private:
  double fitting_zoom() const;
  void keep_in_view();

  int width_ = 1;
  int height_ = 1;
  WindowPoint content_{1, 1};
  WindowPoint centre_;  // the point of the picture that is in the middle
  double zoom_ = 1;
  bool fitted_ = true;
};

// The height of the text under the panel, in a window of this width.
int window_text_height(int width);

// The window's pixels, row by row.
std::vector<Rgb> draw_window(const WindowScene& scene, const Viewport& viewport);

}  // namespace panelbench
