#include "models/meter/picture_checker.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

#include "models/common/vector_scan.h"

namespace panelbench {
namespace {

// Lines of another width are cut or padded with black.
void take_rows(Frame& frame, Picture& picture) {
  const auto fits = [&](const Frame::Line& line) { return line.width == picture.width; };
  if (std::all_of(frame.lines.begin(), frame.lines.end(), fits)) {
    picture.pixels.swap(frame.pixels);
    return;
  }
  picture.pixels.assign(static_cast<std::size_t>(picture.width) * picture.height, 0);
  auto from = frame.pixels.begin();
  auto to = picture.pixels.begin();
  for (const Frame::Line& line : frame.lines) {
    std::copy_n(from, std::min(line.width, picture.width), to);
    from += line.width;
    to += picture.width;
  }
}

bool equal_under_mask(const std::vector<Rgb>& left, const std::vector<Rgb>& right, Rgb mask) {
  return (or_of_all(left.size(), [&](std::size_t at) { return left[at] ^ right[at]; }) & mask) == 0;
}

std::vector<int> every_step(const Pattern& pattern) {
  std::vector<int> steps(pattern.moves ? kPatternPeriod : 1);
  std::iota(steps.begin(), steps.end(), 0);
  return steps;
}

auto geometry(const Canvas& c) {
  return std::tie(c.width, c.height, c.h_total, c.v_total, c.bits_per_colour);
}

}  // namespace

PictureChecker::PictureChecker(std::vector<PatternChoice> patterns, int target_inset)
    : patterns_(std::move(patterns)) {
  canvas_.target_inset = target_inset;
}

void PictureChecker::add_frame(Frame& frame, const Measured& mode, int bits_per_colour) {
  const Canvas before = canvas_;
  latest_.width = canvas_.width = mode.h.active.value_or(0);
  latest_.height = canvas_.height = static_cast<int>(frame.lines.size());
  latest_.bits_per_colour = canvas_.bits_per_colour = bits_per_colour;
  canvas_.h_total = mode.h.total.value_or(0);
  canvas_.v_total = mode.v.total.value_or(0);
  if (geometry(before) != geometry(canvas_)) reference_.clear();
  take_rows(frame, latest_);
  if (!patterns_.empty() && !shows_an_expected_pattern()) record_wrong_pixels(frame);
}

Canvas PictureChecker::canvas_for(std::size_t pattern, int step) const {
  Canvas canvas = canvas_;
  canvas.frame = step;
  canvas.colour = patterns_[pattern].colour;
  canvas.checker_log2 = patterns_[pattern].checker_log2;
  return canvas;
}

bool PictureChecker::shows(std::size_t pattern, int step, int rows) const {
  const Canvas canvas = canvas_for(pattern, step);
  const auto pixel = patterns_[pattern].pattern->pixel;
  const Rgb mask = colour_mask(canvas.bits_per_colour);
  for (int y = 0; y < rows; ++y) {
    for (int x = 0; x < canvas.width; ++x) {
      if (((pixel(canvas, x, y) ^ latest_.at(x, y)) & mask) != 0) return false;
    }
  }
  return true;
}

// Those of `steps` that fit the first row, provided that one of them fits the whole frame.
std::vector<int> PictureChecker::steps_shown(std::size_t pattern, std::vector<int> steps) const {
  const auto misfits = [&](int step) { return !shows(pattern, step, 1); };
  steps.erase(std::remove_if(steps.begin(), steps.end(), misfits), steps.end());
  const auto fits = [&](int step) { return shows(pattern, step, canvas_.height); };
  return std::any_of(steps.begin(), steps.end(), fits) ? steps : std::vector<int>();
}

void PictureChecker::draw_reference(int step) {
  const Pattern& pattern = *patterns_[current_].pattern;
  if (!reference_.empty() && !pattern.moves) return;
  const Canvas canvas = canvas_for(current_, step);
  reference_.resize(latest_.pixels.size());
  auto pixel = reference_.begin();
  for (int y = 0; y < canvas.height; ++y) {
    for (int x = 0; x < canvas.width; ++x) *pixel++ = pattern.pixel(canvas, x, y);
  }
}

bool PictureChecker::shows_an_expected_pattern() {
  const Pattern& pattern = *patterns_[current_].pattern;
  if (pattern.moves) {
    for (int& step : steps_) step = (step + 1) % kPatternPeriod;
    std::vector<int> steps = steps_shown(current_, steps_.empty() ? every_step(pattern) : steps_);
    if (!steps.empty()) {
      steps_ = std::move(steps);
      return true;
    }
  } else {
    draw_reference(0);
    if (equal_under_mask(latest_.pixels, reference_, colour_mask(canvas_.bits_per_colour))) {
      return true;
    }
  }
  for (std::size_t ahead = 1; ahead < patterns_.size(); ++ahead) {
    const std::size_t other = (current_ + ahead) % patterns_.size();
    if (steps_shown(other, every_step(*patterns_[other].pattern)).empty()) continue;
    current_ = other;
    // Patterns can look alike for a frame, so the step is found afresh on the next.
    steps_.clear();
    reference_.clear();
    return true;
  }
  return false;
}

void PictureChecker::record_wrong_pixels(const Frame& frame) {
  const Pattern& pattern = *patterns_[current_].pattern;
  int step = steps_.empty() ? 0 : steps_.front();
  while (steps_.empty() && pattern.moves && step + 1 < kPatternPeriod &&
         !shows(current_, step, 1)) {
    ++step;
  }
  draw_reference(step);

  const Rgb mask = colour_mask(canvas_.bits_per_colour);
  const bool is_first = wrong_count_ == 0;
  if (is_first) wrong_pixels_.assign(reference_.size(), false);
  for (std::size_t at = 0; at < reference_.size(); ++at) {
    if (((latest_.pixels[at] ^ reference_[at]) & mask) == 0) continue;
    if (is_first) wrong_pixels_[at] = true;
    if (wrong_count_++ > 0) continue;
    const std::size_t y = at / canvas_.width;
    wrong_place_ = frame.place_of(y);
    wrong_message_ = fmt::format("pixel ({}, {}) is {:06x} where {} has {:06x}", at % canvas_.width,
                                 y, latest_.pixels[at] & mask, pattern.name, reference_[at] & mask);
    first_wrong_ = latest_;
  }
}

void PictureChecker::report_to(Report& report) const {
  report.picture = wrong_count_ > 0 ? first_wrong_ : latest_;
  const Rgb mask = colour_mask(report.picture.bits_per_colour);
  for (Rgb& pixel : report.picture.pixels) pixel &= mask;
  report.wrong_pixels = wrong_pixels_;
  if (patterns_.empty()) {
    report.checks.push_back(not_checked("picture", "no pattern was named to compare it with"));
    return;
  }
  report.pattern = patterns_[current_].pattern->name;
  if (latest_.empty()) {
    report.checks.push_back(not_checked("picture", "no whole frame arrived"));
    return;
  }
  Check check{"picture", Status::kPass, wrong_count_, std::nullopt, 0, "wrong pixels"};
  if (wrong_count_ > 0) {
    check.status = Status::kFail;
    check.message = wrong_message_;
    check.place = wrong_place_;
  }
  report.checks.push_back(check);
}

}  // namespace panelbench
