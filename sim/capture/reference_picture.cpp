#include "sim/capture/reference_picture.h"

#include <fmt/core.h>
#include <png.h>

#include <csetjmp>
#include <cstring>
#include <string_view>
#include <vector>

#include "models/common/input_error.h"
#include "models/common/text.h"
#include "sim/toolchain/files.h"

namespace panelbench {
namespace {

// libpng's simple interface would apply the file's gamma, and so change the values.
class PngDecoder {
 public:
  explicit PngDecoder(std::string_view bytes)
      : left_(bytes),
        png_(png_create_read_struct(PNG_LIBPNG_VER_STRING, this, fail, ignore)),
        info_(png_create_info_struct(png_)) {
    png_set_read_fn(png_, this, take);
  }
  ~PngDecoder() { png_destroy_read_struct(&png_, &info_, nullptr); }
  PngDecoder(const PngDecoder&) = delete;
  PngDecoder& operator=(const PngDecoder&) = delete;

  // Each returns false and sets `error` if the file is damaged.
  bool read_header() {
    if (setjmp(png_jmpbuf(png_)) != 0) return false;  // NOLINT(cert-err52-cpp): libpng's way
    png_read_info(png_, info_);
    png_set_expand(png_);
    png_set_scale_16(png_);
    png_set_gray_to_rgb(png_);
    png_set_add_alpha(png_, 0xff, PNG_FILLER_AFTER);
    png_set_interlace_handling(png_);
    png_read_update_info(png_, info_);
    return true;
  }
  // Four bytes a pixel.
  bool read_rows(std::vector<png_bytep>& rows) {
    if (setjmp(png_jmpbuf(png_)) != 0) return false;  // NOLINT(cert-err52-cpp)
    png_read_image(png_, rows.data());
    return true;
  }

  int width() const { return static_cast<int>(png_get_image_width(png_, info_)); }
  int height() const { return static_cast<int>(png_get_image_height(png_, info_)); }

  std::string error;

 private:
  static void fail(png_structp png, png_const_charp message) {
    static_cast<PngDecoder*>(png_get_error_ptr(png))->error = message;
    png_longjmp(png, 1);
  }
  static void ignore(png_structp /*png*/, png_const_charp /*message*/) {}
  static void take(png_structp png, png_bytep into, std::size_t count) {
    std::string_view& left = static_cast<PngDecoder*>(png_get_io_ptr(png))->left_;
    if (count > left.size()) png_error(png, "the file is cut off");
    std::memcpy(into, left.data(), count);
    left.remove_prefix(count);
  }

  std::string_view left_;
  png_structp png_;
  png_infop info_;
};

}  // namespace

Picture read_reference(const std::string& path, const Mode& mode) {
  const std::string bytes = read_small_file(path);
  if (bytes.compare(0, 4, "\x89PNG") != 0) {
    throw InputError(path, "the reference must be a PNG file, and this is not one");
  }
  PngDecoder png(bytes);
  const auto damaged = [&] {
    return InputError(path, "the PNG is damaged: " + printable(png.error));
  };
  if (!png.read_header()) throw damaged();
  Picture picture{png.width(), png.height()};
  if (picture.width != mode.h.active || picture.height != mode.v.active) {
    throw InputError(
        path, fmt::format("the reference is {} x {}, but the panel is {} x {}", picture.width,
                          picture.height, mode.h.active, mode.v.active));
  }
  const std::size_t row_size = 4 * static_cast<std::size_t>(picture.width);
  std::vector<png_byte> rgba(row_size * picture.height);
  std::vector<png_bytep> rows;
  for (std::size_t at = 0; at < rgba.size(); at += row_size) rows.push_back(&rgba[at]);
  if (!png.read_rows(rows)) throw damaged();
  picture.pixels.reserve(rgba.size() / 4);
  for (std::size_t at = 0; at < rgba.size(); at += 4) {
    if (rgba[at + 3] != 0xff) {
      throw InputError(path, fmt::format("pixel ({}, {}) is transparent, which no panel can show; "
                                         "flatten the picture on to its background",
                                         at % row_size / 4, at / row_size));
    }
    picture.pixels.push_back(rgba[at] << 16 | rgba[at + 1] << 8 | rgba[at + 2]);
  }
  return picture;
}

Picture difference_picture(const Report& report) {
  Picture picture = report.picture;
  picture.bits_per_colour = 8;
  for (std::size_t at = 0; at < picture.pixels.size(); ++at) {
    Rgb& pixel = picture.pixels[at];
    const Rgb grey = ((pixel >> 16 & 0xff) + 2 * (pixel >> 8 & 0xff) + (pixel & 0xff)) / 12;
    pixel = at < report.wrong_pixels.size() && report.wrong_pixels[at] ? 0xff00ff : grey * 0x010101;
  }
  return picture;
}

}  // namespace panelbench
