#include "models/sources/edid_decode_text.h"

#include <fmt/core.h>

#include <algorithm>

#include "models/common/text.h"
#include "models/description/mode_bounds.h"
#include "models/description/provenance.h"

namespace panelbench {
namespace {

// The numbers after the first `cue` in the line, whatever stands between them.
std::vector<double> numbers_after(std::string_view line, std::string_view cue) {
  std::vector<double> numbers;
  std::size_t at = line.find(cue);
  if (at == std::string::npos) return numbers;
  for (at += cue.size(); at < line.size(); ++at) {
    if (!is_digit(line[at])) continue;
    const std::size_t end = std::min(line.size(), line.find_first_not_of("0123456789.", at));
    numbers.push_back(number_in(line.substr(at, end - at)).value_or(0));
    at = end;
  }
  return numbers;
}

void read_ranges(const std::string& line, TimingLimits& ranges) {
  const auto set = [](Limit& limit, std::optional<double> min, double max, double unit) {
    if (!limit.empty() || max <= 0 || min.value_or(1) <= 0 || min > max) return;
    limit = {min ? std::optional(*min * unit) : std::nullopt, std::nullopt, max * unit,
             kEdidRangeSource};
  };
  std::vector<double> all = numbers_after(line, "monitor ranges");
  if (all.empty()) all = numbers_after(line, "ranges: v min");
  // What stands in brackets, such as "GTF", has no number.
  if (all.size() >= 4) {
    set(ranges.frame_rate_hz, all[0], all[1], 1);
    set(ranges.line_rate_hz, all[2], all[3], 1e3);
    if (all.size() >= 5) set(ranges.pixel_clock_hz, std::nullopt, all[4], 1e6);
  }
  for (const char* cue : {"vertical scan range", "vertrefresh"}) {
    const std::vector<double> rate = numbers_after(line, cue);
    if (rate.size() == 2) set(ranges.frame_rate_hz, rate[0], rate[1], 1);
  }
  for (const char* cue : {"horizontal scan range", "horizsync"}) {
    const std::vector<double> rate = numbers_after(line, cue);
    if (rate.size() == 2) set(ranges.line_rate_hz, rate[0], rate[1], 1e3);
  }
  for (const char* cue : {"video bandwidth", "maximum pixel clock is"}) {
    const std::vector<double> clock = numbers_after(line, cue);
    if (clock.size() == 1) set(ranges.pixel_clock_hz, std::nullopt, clock[0], 1e6);
  }
}

void read_decoded_facts(std::string_view raw, const std::string& line, long number,
                        Display& display) {
  PanelFacts& facts = display.facts;
  const auto place = [&] { return quotation(line_place(number), raw); };
  for (const char* cue : {"bits per primary color channel", "color bit depth"}) {
    const std::vector<double> bits = numbers_after(line, cue);
    if (!bits.empty()) facts.bits_per_colour.state(as_size(bits[0]), place());
  }
  if (contains(line, "displayport interface") ||
      (contains(line, "input signal type") && contains(line, "displayport"))) {
    facts.bus.guess(kEdpBus, "the EDID declares DisplayPort");
  }
  const std::vector<double> numbers = numbers_after(line, "mhz");
  if (contains(line, " mm x ") && numbers.size() == 2 && std::min(numbers[0], numbers[1]) > 20) {
    facts.state_size(numbers[0], numbers[1], place());
  }
  const Lines quoted = split_at(raw, '\'');
  if (contains_any(line, {"alphanumeric data string", "display product name"}) &&
      quoted.size() >= 3 && quoted[1].size() >= 6 &&
      std::any_of(quoted[1].begin(), quoted[1].end(), is_digit)) {
    display.name = printable(quoted[1].substr(0, 13));
  }
}

}  // namespace

void apply_edid_ranges(const TimingLimits& ranges, FoundTiming& timing) {
  constexpr double kRateSlack = 0.005;  // as for any frame-rate limit
  constexpr double kLineRateStepHz = 1000;
  const auto apply = [&](const Limit& range, double value, double slack, const char* what,
                         Limit& limit) {
    if (range.empty() || !limit.empty()) return;
    if (value + slack >= range.min.value_or(0) && value - slack <= range.max.value_or(value)) {
      limit = range;
    } else {
      timing.notes.push_back(fmt::format(
          "The mode's {} lies outside the EDID's own range limits, so that range is not used.",
          what));
    }
  };
  const Mode& mode = timing.mode;
  if (!timing.problem.empty() || !mode_problem(mode).empty()) return;
  const double rate = mode.frame_rate().value;
  apply(ranges.frame_rate_hz, rate, rate * kRateSlack, "frame rate", timing.limits.frame_rate_hz);
  apply(ranges.line_rate_hz, mode.pixel_clock.value / mode.h.total(), kLineRateStepHz, "line rate",
        timing.limits.line_rate_hz);
  if (ranges.pixel_clock_hz.max > kHighestClockMegahertz * 1e6) return;
  apply(ranges.pixel_clock_hz, mode.pixel_clock.value, 0, "clock", timing.limits.pixel_clock_hz);
}

void read_decoded_edid(const Lines& lines, std::size_t first, std::size_t end, Display& display) {
  TimingLimits ranges;
  for (std::size_t i = first; i < std::min(end, lines.size()); ++i) {
    if (lines[i].size() < 12 || lines[i].size() > 200) continue;
    const std::string line = lower_case(lines[i]);
    read_ranges(line, ranges);
    read_decoded_facts(lines[i], line, static_cast<long>(i + 1), display);
  }
  for (FoundTiming& timing : display.timings) apply_edid_ranges(ranges, timing);
}

}  // namespace panelbench
