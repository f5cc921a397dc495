#include "models/findings/check.h"

#include <fmt/core.h>

#include <utility>

namespace panelbench {

std::string name_of(Status status) {
  switch (status) {
    case Status::kPass:
      return "pass";
    case Status::kWarn:
      return "warn";
    case Status::kFail:
      return "fail";
    case Status::kNotChecked:
      break;
  }
  return "not_checked";
}

void Extremes::add(double value, const Place& place, double error) {
  if (!lowest_ || value + error < certainly_at_most_) {
    lowest_ = Reading{value, place};
    certainly_at_most_ = value + error;
  }
  if (!highest_ || value - error > certainly_at_least_) {
    highest_ = Reading{value, place};
    certainly_at_least_ = value - error;
  }
}

void Violations::add(const Place& place, std::string message) {
  if (count_++ > 0) return;
  first_ = place;
  message_ = std::move(message);
}

Check Violations::check(std::string rule, std::string unit, Status on_breach) const {
  Check check{std::move(rule), Status::kPass, count_, std::nullopt, 0, std::move(unit)};
  if (count_ > 0) {
    check.status = on_breach;
    check.message = message_;
    check.place = first_;
  }
  return check;
}

Check not_checked(std::string rule, std::string reason) {
  Check check{std::move(rule)};
  check.message = std::move(reason);
  return check;
}

Check judge_limit(std::string rule, const Extremes& readings, const Limit& limit,
                  std::string unit) {
  Check check{std::move(rule), Status::kNotChecked, std::nullopt, limit.min,
              limit.max,       std::move(unit),     limit.source};
  if (readings.empty()) {
    check.message = "it did not occur in this run";
    return check;
  }
  const bool too_low = limit.min && readings.below(*limit.min);
  const bool too_high = limit.max && readings.above(*limit.max);
  const bool nearer_max = limit.max && (!limit.min || *limit.max - readings.highest().value <
                                                          readings.lowest().value - *limit.min);
  const auto& reading =
      !too_low && (too_high || nearer_max) ? readings.highest() : readings.lowest();
  check.measured = reading.value;
  check.status = too_low || too_high ? Status::kFail : Status::kPass;
  if (check.status == Status::kFail) {
    check.place = reading.place;
    check.message = fmt::format("{} is {} of {}", quantity(reading.value, check.unit),
                                too_low ? "below the minimum" : "above the maximum",
                                quantity(too_low ? *limit.min : *limit.max, check.unit));
  }
  return check;
}

void blame(Check& check, const std::string& likely_cause) {
  if (!likely_cause.empty()) check.message += kLikelyCause + likely_cause;
}

std::string quantity(double value, const std::string& unit) {
  if (unit == "Hz" && std::abs(value) >= 1e6) return quantity(value / 1e6, "MHz");
  std::string number = fmt::format("{:.{}f}", value, unit == "MHz" ? 4 : 3);
  number.erase(number.find_last_not_of('0') + 1);
  if (number.back() == '.') number.pop_back();
  if (number == "-0") number = "0";
  return unit.empty() ? number : number + " " + unit;
}

}  // namespace panelbench
