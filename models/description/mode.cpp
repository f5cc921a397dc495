#include "models/description/mode.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "models/common/input_error.h"
#include "models/common/number.h"
#include "models/common/text.h"
#include "models/description/mode_bounds.h"

namespace panelbench {
namespace {

constexpr std::array<std::string_view, 8> kModelineFields = {
    "horizontal active", "horizontal sync start", "horizontal sync end", "horizontal total",
    "vertical active",   "vertical sync start",   "vertical sync end",   "vertical total"};

[[noreturn]] void refuse_modeline(const std::string& cause) {
  throw InputError("modeline: " + cause);
}

std::string quoted_word(const std::string& word) {
  return "'" + printable(word.substr(0, 40)) + "'";
}

// Drops `Modeline`, the name, the "x60.0" that Xorg's log puts after it, and a trailing remark.
std::vector<std::string> modeline_words(std::string_view text) {
  text = trim(text);
  const bool keyword = lower_case(text.substr(0, 8)) == "modeline";
  if (keyword) text = trim(text.substr(8));
  const std::size_t name_end = text.substr(0, 1) == "\"" ? text.find('"', 1) : std::string::npos;
  const bool quoted = name_end != std::string::npos;
  if (quoted) text.remove_prefix(name_end + 1);
  std::vector<std::string> words = split_words(text.substr(0, text.find_first_of("(#")));
  if (words.empty()) return words;
  const bool is_name = words[0].find('x') != std::string::npos ||
                       (keyword && !quoted && !parse_number<double>(words[0]));
  if (is_name) words.erase(words.begin());
  return words;
}

void apply_modeline_flag(const std::string& word, Mode& mode) {
  std::string flag = lower_case(word);
  flag.erase(std::remove(flag.begin(), flag.end(), '"'), flag.end());
  const Polarity polarity = flag.substr(0, 1) == "+" ? Polarity::kHigh : Polarity::kLow;
  if (flag == "+hsync" || flag == "-hsync") {
    mode.hsync = polarity;
  } else if (flag == "+vsync" || flag == "-vsync") {
    mode.vsync = polarity;
  } else if (flag == "interlace" || flag == "interlaced") {
    refuse_modeline("the mode is interlaced, and panels take progressive video only");
  } else if (flag == "doublescan") {
    refuse_modeline("the mode is double-scanned; give the lines that the panel really receives");
  } else {
    refuse_modeline(unknown_name("flag", word, {"+hsync", "-hsync", "+vsync", "-vsync"}));
  }
}

std::string axis_problem(std::string_view direction, const Axis& axis) {
  if (axis.active < 1) {
    return fmt::format("the {} active size is {}; it must be at least 1", direction, axis.active);
  }
  for (const int part : {axis.active, axis.front, axis.sync, axis.back}) {
    if (part < -kLargestTotal || part > kLargestTotal) {
      return fmt::format("the {} timing holds {}; the largest total is {}", direction, part,
                         kLargestTotal);
    }
  }
  if (axis.total() > kLargestTotal) {
    return fmt::format("the {} total is {}; the largest is {}", direction, axis.total(),
                       kLargestTotal);
  }
  if (axis.blank() < 1) {
    return fmt::format("the {} total, {}, must exceed the active size, {}", direction, axis.total(),
                       axis.active);
  }
  if (axis.sync < 0) return fmt::format("the {} sync ends before it starts", direction);
  return "";
}

void require_order(std::string_view direction, const Axis& axis) {
  if (axis.front >= 0 && axis.sync > 0 && axis.back >= 0) return;
  refuse_modeline(fmt::format(
      "the {} positions {} {} {} {} must satisfy active <= sync start < sync end <= total",
      direction, axis.active, axis.sync_start(), axis.sync_end(), axis.total()));
}

}  // namespace

std::string describe(const Mode& mode) {
  const auto axis = [](const Axis& a) {
    return fmt::format("{}/{}/{}/{}", a.active, a.front, a.sync, a.back);
  };
  return fmt::format("{:.7g} MHz, {} x {}, {:.3f} Hz", mode.pixel_clock.megahertz(), axis(mode.h),
                     axis(mode.v), mode.frame_rate().value);
}

std::string modeline_of(const Mode& mode) {
  const auto axis = [](const Axis& a) {
    return fmt::format("{} {} {} {}", a.active, a.sync_start(), a.sync_end(), a.total());
  };
  const auto sign = [](Polarity polarity) { return polarity == Polarity::kHigh ? '+' : '-'; };
  return fmt::format("{:.10g} {} {} {}hsync {}vsync", mode.pixel_clock.megahertz(), axis(mode.h),
                     axis(mode.v), sign(mode.hsync), sign(mode.vsync));
}

std::string mode_problem(const Mode& mode) {
  const double clock = mode.pixel_clock.megahertz();
  if (!(clock >= kLowestClockMegahertz && clock <= kHighestClockMegahertz)) {
    return fmt::format("the pixel clock is {:.7g} MHz; it must be from {:g} to {:g} MHz", clock,
                       kLowestClockMegahertz, kHighestClockMegahertz);
  }
  const std::string horizontal = axis_problem("horizontal", mode.h);
  return horizontal.empty() ? axis_problem("vertical", mode.v) : horizontal;
}

Axis axis_from_positions(int active, int sync_start, int sync_end, int total) {
  return {active, sync_start - active, sync_end - sync_start, total - sync_end};
}

Axis axis_from_blanking(int active, int blank) {
  // Even where there is room, to suit a dual link.
  const int quarter = blank >= 8 ? blank / 8 * 2 : blank / 4;
  const int sync = std::max(quarter, 1);
  return {active, quarter, sync, blank - quarter - sync};
}

Mode parse_declared_modeline(std::string_view text) {
  const std::vector<std::string> words = modeline_words(text);
  if (words.size() <= kModelineFields.size()) {
    refuse_modeline(fmt::format(
        "it needs 9 numbers, \"MHz ha hss hse ht va vss vse vt [flags]\", and has {} word{}",
        words.size(), words.size() == 1 ? "" : "s"));
  }
  const std::optional<double> clock = parse_number<double>(words[0]);
  if (!clock) {
    refuse_modeline("the clock must be a number of MHz, not " + quoted_word(words[0]));
  }
  std::array<int, kModelineFields.size()> at{};
  for (std::size_t i = 0; i < at.size(); ++i) {
    at[i] = parse_number<int>(words[i + 1]).value_or(0);
    if (at[i] < 1 || at[i] > kLargestTotal) {
      refuse_modeline(fmt::format("the {} must be a whole number from 1 to {}, not {}",
                                  kModelineFields[i], kLargestTotal, quoted_word(words[i + 1])));
    }
  }
  Mode mode{{std::round(*clock * 1e6)},
            axis_from_positions(at[0], at[1], at[2], at[3]),
            axis_from_positions(at[4], at[5], at[6], at[7])};
  for (std::size_t i = at.size() + 1; i < words.size(); ++i) apply_modeline_flag(words[i], mode);
  if (const std::string problem = mode_problem(mode); !problem.empty()) refuse_modeline(problem);
  return mode;
}

Mode parse_modeline(std::string_view text) {
  const Mode mode = parse_declared_modeline(text);
  require_order("horizontal", mode.h);
  require_order("vertical", mode.v);
  return mode;
}

}  // namespace panelbench
