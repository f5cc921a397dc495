#include "models/meter/picture_diagnosis.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <functional>
#include <optional>
#include <utility>

namespace panelbench {
namespace {

constexpr int kWidestShift = 16;
constexpr int kTallestShift = 2;

int colour_of(Rgb pixel, int index) { return static_cast<int>(pixel >> (16 - 8 * index) & 0xff); }

Rgb with_bits_reversed(Rgb pixel, int bits) {
  Rgb reversed = 0;
  for (int bit = 0; bit < bits; ++bit) {
    reversed |= (pixel >> (7 - bit) & 0x010101) << (8 - bits + bit);
  }
  return reversed;
}

class PictureTrial {
 public:
  PictureTrial(const Picture& received, const Picture& expected, int tolerance)
      : received_(received), expected_(expected), tolerance_(tolerance) {}

  // `sent` gives the pixel that the mistake would put at a place, if it tells.
  bool explains(const std::function<std::optional<Rgb>(int x, int y)>& sent) const {
    for (int y = 0; y < received_.height; ++y) {
      for (int x = 0; x < received_.width; ++x) {
        const std::optional<Rgb> pixel = sent(x, y);
        if (pixel && !is_close(received_.at(x, y), *pixel, received_.bits_per_colour, tolerance_)) {
          return false;
        }
      }
    }
    return true;
  }

  bool recolouring_explains(const std::function<Rgb(Rgb)>& change) const {
    return explains([&](int x, int y) { return change(expected_.at(x, y)); });
  }

  // The shift must mend some pixel: a wrong edge alone is no evidence of one.
  bool shift_explains(int right, int down) const {
    const auto source_of = [&](int x, int y) {
      const bool inside =
          x >= right && x - right < expected_.width && y >= down && y - down < expected_.height;
      return inside ? std::optional(expected_.at(x - right, y - down)) : std::nullopt;
    };
    const auto unshifted = [&](int x, int y) {
      return source_of(x, y) ? std::optional(expected_.at(x, y)) : std::nullopt;
    };
    return explains(source_of) && !explains(unshifted);
  }

 private:
  const Picture& received_;
  const Picture& expected_;
  int tolerance_;
};

std::string colour_mistake(const PictureTrial& trial, int bits) {
  struct Order {
    std::array<int, 3> sources;
    const char* cause;
  };
  for (const Order& order : {Order{{2, 1, 0}, "red and blue are swapped"},
                             {{1, 0, 2}, "red and green are swapped"},
                             {{0, 2, 1}, "green and blue are swapped"},
                             {{1, 2, 0}, "the colours come as green, blue, red"},
                             {{2, 0, 1}, "the colours come as blue, red, green"}}) {
    const auto reorder = [&](Rgb pixel) {
      Rgb reordered = 0;
      for (const int source : order.sources) reordered = reordered << 8 | colour_of(pixel, source);
      return reordered;
    };
    if (trial.recolouring_explains(reorder)) return order.cause;
  }
  if (trial.recolouring_explains([](Rgb pixel) { return ~pixel; })) {
    return "the colours are inverted";
  }
  if (trial.recolouring_explains([&](Rgb pixel) { return with_bits_reversed(pixel, bits); })) {
    return "each colour's bits are in reverse order";
  }
  return "";
}

std::string shift_mistake(const PictureTrial& trial) {
  const auto part = [](int count, const char* unit, const char* forward, const char* back) {
    return count == 0 ? ""
                      : fmt::format("{} {}{} {}", std::abs(count), unit,
                                    std::abs(count) == 1 ? "" : "s", count > 0 ? forward : back);
  };
  // The smallest first: 0, 1, -1, 2...
  const auto nth = [](int index) { return index % 2 == 1 ? (index + 1) / 2 : -index / 2; };
  for (int row = 0; row <= 2 * kTallestShift; ++row) {
    for (int column = 0; column <= 2 * kWidestShift; ++column) {
      const int right = nth(column);
      const int down = nth(row);
      if (!trial.shift_explains(right, down)) continue;
      return fmt::format("the picture is shifted {}{}{}{}",
                         part(right, "pixel", "to the right", "to the left"),
                         right != 0 && down != 0 ? " and " : "", part(down, "line", "down", "up"),
                         down == 0 ? "; give DE and the colours the same number of registers" : "");
    }
  }
  return "";
}

}  // namespace

bool is_close(Rgb received, Rgb expected, int bits_per_colour, int tolerance) {
  const Rgb mask = colour_mask(bits_per_colour);
  if (((received ^ expected) & mask) == 0) return true;
  if (tolerance == 0) return false;
  for (int colour = 0; colour < 3; ++colour) {
    const int wanted = colour_of(expected, colour);
    if (wanted < colour_of(received & mask, colour) - tolerance ||
        wanted > colour_of(received | ~mask, colour) + tolerance) {
      return false;
    }
  }
  return true;
}

std::string picture_mistake(const Picture& received, const Picture& expected, int tolerance) {
  const PictureTrial trial(received, expected, tolerance);
  std::string cause = colour_mistake(trial, received.bits_per_colour);
  if (cause.empty()) cause = shift_mistake(trial);
  if (!cause.empty()) return cause;
  if (trial.explains([&](int x, int y) { return expected.at(expected.width - 1 - x, y); })) {
    return "the picture is mirrored";
  }
  if (trial.explains([&](int x, int y) { return expected.at(x, expected.height - 1 - y); })) {
    return "the picture is upside down";
  }
  return "";
}

}  // namespace panelbench
