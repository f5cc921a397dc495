#include "sim/report/wording.h"

#include <fmt/core.h>

#include "models/common/text.h"

namespace panelbench {
namespace {

std::string describe_axis(const MeasuredAxis& axis) {
  const auto figure = [](std::optional<int> value) { return value ? std::to_string(*value) : "?"; };
  return fmt::format("{}/{}/{}/{}", figure(axis.active), figure(axis.front), figure(axis.sync),
                     figure(axis.back));
}

}  // namespace

std::string describe(const Place& place) {
  std::vector<std::string> parts;
  if (place.frame) parts.push_back(fmt::format("frame {}", *place.frame));
  if (place.line) parts.push_back(fmt::format("line {}", *place.line));
  parts.push_back(fmt::format("{:.4f} ms", Milliseconds(place.time).count()));
  return join(parts, ", ");
}

std::string describe(const Measured& measured) {
  const auto rate = [](std::optional<Hertz> value) {
    return value ? quantity(value->value, "Hz") : "? Hz";
  };
  return fmt::format("{}, {} x {}, {}", rate(measured.pixel_clock), describe_axis(measured.h),
                     describe_axis(measured.v), rate(measured.frame_rate));
}

std::string explain(const Check& check) {
  return check.message + (check.place ? " (" + describe(*check.place) + ")" : "") +
         (check.allowed ? "; allowed by --allow" : "");
}

std::string tally(const Checks& checks) {
  std::vector<std::string> parts;
  for (const auto& [status, words] : {std::pair(Status::kPass, "passed"),
                                      {Status::kFail, "failed"},
                                      {Status::kWarn, "warned"},
                                      {Status::kNotChecked, "not checked"}}) {
    const auto count =
        std::count_if(checks.begin(), checks.end(),
                      [wanted = status](const Check& check) { return check.status == wanted; });
    if (count > 0) parts.push_back(fmt::format("{} {}", count, words));
  }
  return join(parts, ", ");
}

std::vector<std::string> qualifications(const Report& report) {
  std::vector<std::string> phrases{report.basis == Basis::kDatasheet ? "limits from the datasheet"
                                   : report.basis == Basis::kEdid
                                       ? "limits from an EDID, not a datasheet"
                                       : "no limits: only a nominal mode to compare with"};
  if (!report.limits_confirmed) phrases[0] += ", read by machine and not confirmed";
  std::vector<std::string> allowed;
  for (const Check& check : report.checks) {
    if (check.allowed) allowed.push_back(check.rule);
  }
  if (!allowed.empty()) phrases.push_back("allowed: " + join(allowed, ", "));
  phrases.insert(phrases.end(), report.caveats.begin(), report.caveats.end());
  return phrases;
}

std::string paragraph(const std::string& lead, std::size_t indent, const std::string& text) {
  constexpr std::size_t kPageWidth = 100;
  std::string page = lead;
  std::size_t column = indent;
  for (const std::string& word : split_words(printable(text))) {
    if (column > indent) {
      const bool fits = ++column + word.size() <= kPageWidth;
      page += fits ? " " : "\n" + std::string(indent, ' ');
      if (!fits) column = indent;
    }
    page += word;
    column += word.size();
  }
  return page + "\n";
}

std::optional<double> margin_of(const Check& check) {
  if (!check.measured || check.min == check.max) return std::nullopt;
  if (!check.min && check.max == 0) return std::nullopt;
  return std::min(*check.measured - check.min.value_or(-HUGE_VAL),
                  check.max.value_or(HUGE_VAL) - *check.measured);
}

}  // namespace panelbench
