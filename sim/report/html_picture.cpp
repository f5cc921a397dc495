#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "sim/report/html_figures.h"
#include "sim/report/png.h"

namespace panelbench {
namespace {

constexpr Rgb kWrongPixelMark = 0xff00ff;
// Three such, in base64, leave room in a page of 2 MB.
constexpr std::size_t kLargestImageBytes = 350'000;
constexpr int kMagnifiedColumns = 32;
constexpr int kMagnifiedRows = 8;
constexpr std::size_t kMostRings = 24;

std::string base64(std::string_view bytes) {
  constexpr std::string_view kLetters =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += 3) {
    const std::size_t count = std::min<std::size_t>(3, bytes.size() - at);
    unsigned group = 0;
    for (std::size_t i = 0; i < count; ++i) {
      group |= static_cast<unsigned char>(bytes[at + i]) << (16 - 8 * i);
    }
    for (std::size_t i = 0; i < 4; ++i)
      text += i <= count ? kLetters[group >> (18 - 6 * i) & 63] : '=';
  }
  return text;
}

// Every `step`th pixel each way, or the mark of a wrong one if any that it stands for has that.
Picture thinned(const Picture& picture, int step, bool keep_marks) {
  Picture small{(picture.width + step - 1) / step, (picture.height + step - 1) / step,
                picture.bits_per_colour};
  small.pixels.resize(static_cast<std::size_t>(small.width) * small.height);
  for (int y = 0; y < picture.height; ++y) {
    for (int x = 0; x < picture.width; ++x) {
      const Rgb pixel = picture.at(x, y);
      if ((x % step == 0 && y % step == 0) || (keep_marks && pixel == kWrongPixelMark)) {
        small.pixels[static_cast<std::size_t>(y / step) * small.width + x / step] = pixel;
      }
    }
  }
  return small;
}

struct EmbeddedImage {
  std::string tag;
  std::string remark;  // for the caption
};

// A picture that does not compress is thinned out, so that the page can be mailed.
EmbeddedImage embedded_image(const Picture& picture, const char* description, bool keep_marks) {
  std::string png = encode_png(picture);
  int step = 1;
  while (png.size() > kLargestImageBytes) {
    step = std::max(step + 1,
                    static_cast<int>(step * std::sqrt(1. * png.size() / kLargestImageBytes)));
    png = encode_png(thinned(picture, step, keep_marks));
  }
  return {fmt::format(R"(<img width="{}" height="{}" alt="{}" src="data:image/png;base64,{}">)",
                      picture.width, picture.height, description, base64(png)),
          step == 1 ? "" : fmt::format(" One pixel in {} is shown each way; --png has all.", step)};
}

// The picture in dim grey, on which no colour can be taken for the mark.
Picture wrong_pixel_map(const Report& report) {
  Picture map{report.picture.width, report.picture.height, 8, report.picture.pixels};
  for (std::size_t i = 0; i < map.pixels.size(); ++i) {
    const Rgb pixel = map.pixels[i];
    const Rgb grey = ((pixel >> 16) + 2 * (pixel >> 8 & 255) + (pixel & 255)) / 16;
    map.pixels[i] = report.wrong_pixels[i] ? kWrongPixelMark : grey * 0x010101;
  }
  return map;
}

// One pixel of a large picture cannot be seen, so rings go round the first few that lie apart.
std::string rings_over(const Report& report) {
  const Picture& picture = report.picture;
  const double radius = std::max(picture.width, picture.height) / 45.0;
  std::vector<std::pair<int, int>> centres;
  for (std::size_t i = 0; i < picture.pixels.size() && centres.size() <= kMostRings; ++i) {
    const int x = i % picture.width;
    const int y = i / picture.width;
    const auto covers = [&](const std::pair<int, int>& centre) {
      return std::hypot(x - centre.first, y - centre.second) < radius;
    };
    if (report.wrong_pixels[i] && std::none_of(centres.begin(), centres.end(), covers)) {
      centres.emplace_back(x, y);
    }
  }
  if (centres.size() > kMostRings) centres.resize(1);  // so many show without help
  std::string rings;
  for (const auto& [x, y] : centres) {
    rings += fmt::format(R"(<circle cx="{}.5" cy="{}.5" r="{:.1f}"/>)", x, y, radius);
  }
  return fmt::format(R"(<svg class="over" viewBox="0 0 {} {}">{}</svg>)", picture.width,
                     picture.height, rings);
}

std::string magnified(const Report& report, const Picture& picture, const char* what, int first_x,
                      int first_y) {
  const int columns = std::min(kMagnifiedColumns, picture.width);
  const int rows = std::min(kMagnifiedRows, picture.height);
  const int left = std::clamp(first_x - columns / 2, 0, picture.width - columns);
  const int top = std::clamp(first_y - rows / 2, 0, picture.height - rows);
  std::string cells;
  for (int y = top; y < top + rows; ++y) {
    for (int x = left; x < left + columns; ++x) {
      cells += fmt::format(
          R"(<rect x="{0}" y="{1}" width=".94" height=".94" fill="#{2:06x}"><title>{0}, {1}: #{2:06x}</title></rect>)",
          x, y, picture.widened(x, y));
      if (!report.wrong_pixels[static_cast<std::size_t>(y) * picture.width + x]) continue;
      cells += fmt::format(R"(<circle cx="{}.47" cy="{}.47" r=".17"/>)", x, y);
    }
  }
  return fmt::format(
      R"(<figure><svg class="zoom" viewBox="{} {} {} {}">{}</svg><figcaption>Columns {} to {} of )"
      "lines {} to {}, as {}. A dot marks each wrong pixel.</figcaption></figure>",
      left, top, columns, rows, cells, left, left + columns - 1, top, top + rows - 1, what);
}

}  // namespace

std::string picture_figure(const Report& report) {
  const Picture& picture = report.picture;
  if (picture.empty()) return "";
  const EmbeddedImage image = embedded_image(picture, "The received picture", false);
  const std::string received = fmt::format(
      "<figure>{}<figcaption>What the panel received: {} x {} pixels, {} bits a "
      "colour.{}</figcaption></figure>",
      image.tag, picture.width, picture.height, picture.bits_per_colour, image.remark);
  const std::vector<bool>& wrong = report.wrong_pixels;
  const auto first = std::find(wrong.begin(), wrong.end(), true);
  if (first == wrong.end() || wrong.size() != picture.pixels.size()) {
    return R"(<div class="alone">)" + received + "</div>";
  }
  const int x = (first - wrong.begin()) % picture.width;
  const int y = (first - wrong.begin()) / picture.width;
  const auto count = std::count(first, wrong.end(), true);
  std::string zooms = magnified(report, picture, "received", x, y);
  std::string expected;
  if (report.expected.pixels.size() == picture.pixels.size()) {
    zooms += magnified(report, report.expected, "expected", x, y);
    const EmbeddedImage wanted = embedded_image(report.expected, "The expected picture", false);
    expected = "<figure>" + wanted.tag + "<figcaption>What was expected.</figcaption></figure>";
  }
  return fmt::format(
      R"(<div class="pair">{}{}<figure><div class="stack">{}{}</div><figcaption>{} wrong pixel{} in )"
      R"(magenta. The first, ringed, is at column {} of line {}.</figcaption></figure></div><div class="pair">{}</div>)",
      received, expected, embedded_image(wrong_pixel_map(report), "The wrong pixels", true).tag,
      rings_over(report), count, count == 1 ? "" : "s", x, y, zooms);
}

}  // namespace panelbench
