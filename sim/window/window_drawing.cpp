#include "sim/window/window_drawing.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "sim/window/window_font.h"

namespace panelbench {
namespace {

constexpr double kMostZoom = 64;
constexpr double kZoomWithGrid = 8;
constexpr int kTextRows = 5;
constexpr int kTextPitchX = kGlyphWidth + 1;
constexpr int kTextPitchY = kGlyphHeight + 3;
constexpr int kTextMargin = 4;

constexpr Rgb kBezel = 0x30343a;
constexpr Rgb kTextBackground = 0x16181c;
constexpr Rgb kPlainText = 0xe6e6e6;
constexpr Rgb kQuietText = 0x9aa0a8;
constexpr Rgb kWrongPixel = 0xff00ff;

int text_scale_for(int window_width) { return window_width >= 1040 ? 2 : 1; }

Rgb colour_of(Status status) {
  return status == Status::kFail   ? 0xff6b61
         : status == Status::kWarn ? 0xffc94d
         : status == Status::kPass ? 0x6fdc8c
                                   : kQuietText;
}

// The columns, or the rows, of the picture that one of the window's covers.
struct Covered {
  int first = 0;
  int end = 0;
  bool on_grid = false;
};

std::vector<Covered> covered_by(int count, double start, double zoom, int limit) {
  std::vector<Covered> covered;
  covered.reserve(count);
  const auto at = [&](double place) { return static_cast<int>(std::floor(start + place / zoom)); };
  for (int place = 0; place < count; ++place) {
    const int first = zoom < 1 ? at(place) : at(place + 0.5);
    const int end = zoom < 1 ? at(place + 1) : first + 1;
    covered.push_back({std::clamp(first, 0, limit), std::clamp(end, 0, limit),
                       zoom >= kZoomWithGrid && at(place - 0.5) != first});
  }
  return covered;
}

// The mean of the pixels, so that fine patterns turn grey and do not shimmer.
Rgb shade_of(const WindowScene& scene, const Covered& columns, const Covered& rows, double light,
             bool marking) {
  const Picture& picture = scene.picture;
  double red = 0;
  double green = 0;
  double blue = 0;
  for (int y = rows.first; y < std::min(rows.end, picture.height); ++y) {
    for (int x = columns.first; x < std::min(columns.end, picture.width); ++x) {
      if (marking && scene.wrong_pixels[static_cast<std::size_t>(y) * picture.width + x]) {
        return kWrongPixel;
      }
      const Rgb pixel = picture.widened(x, y);
      red += pixel >> 16 & 0xff;
      green += pixel >> 8 & 0xff;
      blue += pixel & 0xff;
    }
  }
  const double gain = light / ((rows.end - rows.first) * (columns.end - columns.first));
  const auto level = [&](double sum) { return static_cast<Rgb>(std::lround(sum * gain)); };
  return level(red) << 16 | level(green) << 8 | level(blue);
}

void draw_glass(const WindowScene& scene, const Viewport& viewport, std::vector<Rgb>& pixels) {
  constexpr double kScreenGamma = 2.2;
  const bool marking =
      viewport.mark_wrong && scene.wrong_pixels.size() == scene.picture.pixels.size();
  const double light = marking              ? 0.3
                       : viewport.torch     ? 1
                       : scene.lit == false ? 0
                                            : std::pow(scene.brightness, 1 / kScreenGamma);
  const WindowPoint corner = viewport.in_picture({0, 0});
  const auto columns = covered_by(viewport.width(), corner.x, viewport.zoom(),
                                  std::max(scene.width, scene.picture.width));
  const auto rows = covered_by(viewport.glass_height(), corner.y, viewport.zoom(),
                               std::max(scene.height, scene.picture.height));
  auto pixel = pixels.begin();
  for (const Covered& row : rows) {
    for (const Covered& column : columns) {
      const bool outside = row.first == row.end || column.first == column.end;
      *pixel++ = outside || row.on_grid || column.on_grid
                     ? kBezel
                     : shade_of(scene, column, row, light, marking);
    }
  }
}

class TextRows {
 public:
  TextRows(const Viewport& viewport, std::vector<Rgb>& pixels)
      : viewport_(viewport),
        pixels_(pixels),
        scale_(text_scale_for(viewport.width())),
        columns_(std::max((viewport.width() / scale_ - 2 * kTextMargin) / kTextPitchX, 4)) {}

  // Wraps at spaces, and ends in dots if the text needs more rows than it has.
  void write(int row, int rows, std::string text, Rgb colour) {
    for (; rows > 1 && text.size() > columns_; --rows) {
      const std::size_t cut = std::min(text.rfind(' ', columns_), columns_);
      put(row++, text.substr(0, cut), colour);
      text.erase(0, cut + (text[cut] == ' ' ? 1 : 0));
    }
    put(row, text.size() > columns_ ? text.substr(0, columns_ - 3) + "..." : text, colour);
  }

 private:
  void put(int row, const std::string& text, Rgb colour) {
    const int top = viewport_.glass_height() + (kTextMargin + row * kTextPitchY) * scale_;
    int left = kTextMargin * scale_;
    for (const char character : text) {
      for (int y = 0; y < kGlyphHeight * scale_ && top + y < viewport_.height(); ++y) {
        for (int x = 0; x < kGlyphWidth * scale_ && left + x < viewport_.width(); ++x) {
          if (!glyph_has_pixel(character, x / scale_, y / scale_)) continue;
          pixels_[static_cast<std::size_t>(top + y) * viewport_.width() + left + x] = colour;
        }
      }
      left += kTextPitchX * scale_;
    }
  }

  const Viewport& viewport_;
  std::vector<Rgb>& pixels_;
  int scale_;
  std::size_t columns_;
};

std::string state_text(const WindowScene& scene, const Viewport& viewport) {
  std::string text = scene.progress + (scene.progress.empty() ? "" : "  ");
  text += !scene.lit   ? "no backlight pin"
          : *scene.lit ? fmt::format("backlight {:.0f} %", 100 * scene.brightness)
                       : "backlight off";
  text += fmt::format("{}  zoom {:.0f} %", viewport.torch ? ", torch" : "", 100 * viewport.zoom());
  if (!viewport.pointer || viewport.pointer->y >= viewport.glass_height()) return text;
  const WindowPoint point =
      viewport.in_picture({viewport.pointer->x + 0.5, viewport.pointer->y + 0.5});
  const int x = static_cast<int>(std::floor(point.x));
  const int y = static_cast<int>(std::floor(point.y));
  if (x < 0 || y < 0 || x >= scene.picture.width || y >= scene.picture.height) return text;
  return text + fmt::format("  ({}, {}) {:06x}", x, y, scene.picture.widened(x, y) & 0xffffff);
}

std::string keys_text(const WindowScene& scene, const Viewport& viewport) {
  return fmt::format("{}+/- zoom  0 fit  T torch  {}Q quit",
                     viewport.has_buttons ? "N pattern  B brightness  P power  R reset  " : "",
                     scene.wrong_pixels.empty() ? "" : "D wrong pixels  ");
}

}  // namespace

int window_text_height(int width) {
  return (kTextRows * kTextPitchY + kTextMargin + 1) * text_scale_for(width);
}

void Viewport::resize(int width, int height) {
  width_ = std::max(width, 1);
  height_ = std::max(height, 1);
  if (fitted_) fit();
}

int Viewport::glass_height() const { return std::max(height_ - window_text_height(width_), 1); }

void Viewport::set_content(int width, int height) {
  content_ = {static_cast<double>(std::max(width, 1)), static_cast<double>(std::max(height, 1))};
  if (fitted_) fit();
}

// Whole multiples keep a small panel's pixels equal.
double Viewport::fitting_zoom() const {
  const double zoom = std::min({width_ / content_.x, glass_height() / content_.y, kMostZoom});
  return zoom >= 1 ? std::floor(zoom) : zoom;
}

void Viewport::fit() {
  fitted_ = true;
  zoom_ = fitting_zoom();
  centre_ = {content_.x / 2, content_.y / 2};
}

void Viewport::zoom_to(double zoom, WindowPoint anchor) {
  const WindowPoint fixed = in_picture(anchor);
  fitted_ = false;
  zoom_ = std::min(zoom, kMostZoom);
  centre_ = {fixed.x - (anchor.x - middle().x) / zoom_, fixed.y - (anchor.y - middle().y) / zoom_};
  keep_in_view();
}

void Viewport::zoom_step(bool in, WindowPoint anchor) {
  const double power = std::log2(zoom_);
  const double zoom = std::exp2(in ? std::floor(power) + 1 : std::ceil(power) - 1);
  if (zoom <= fitting_zoom()) return fit();
  zoom_to(zoom, anchor);
}

void Viewport::pan(WindowPoint by) {
  if (fitted_) return;
  centre_ = {centre_.x + by.x / zoom_, centre_.y + by.y / zoom_};
  keep_in_view();
}

void Viewport::keep_in_view() {
  centre_ = {std::clamp(centre_.x, 0., content_.x), std::clamp(centre_.y, 0., content_.y)};
}

WindowPoint Viewport::in_picture(WindowPoint point) const {
  return {centre_.x + (point.x - middle().x) / zoom_, centre_.y + (point.y - middle().y) / zoom_};
}

std::vector<Rgb> draw_window(const WindowScene& scene, const Viewport& viewport) {
  std::vector<Rgb> pixels(static_cast<std::size_t>(viewport.width()) * viewport.height(),
                          kTextBackground);
  draw_glass(scene, viewport, pixels);
  TextRows text(viewport, pixels);
  text.write(0, 1, scene.name + "  " + scene.mode, kPlainText);
  text.write(1, 2, scene.finding, colour_of(scene.status));
  text.write(3, 1, state_text(scene, viewport), kPlainText);
  text.write(4, 1, keys_text(scene, viewport), kQuietText);
  return pixels;
}

}  // namespace panelbench
