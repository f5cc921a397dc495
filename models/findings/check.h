#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "models/common/units.h"
#include "models/description/panel.h"

namespace panelbench {

enum class Status { kPass, kWarn, kFail, kNotChecked };

std::string name_of(Status status);

// Frames count from 0 at the first that the panel saw start, lines from 0 at the first active one.
struct Place {
  Time time{};
  std::optional<std::int64_t> frame;
  std::optional<int> line;
};

// One row of a report.
struct Check {
  std::string rule;
  Status status = Status::kNotChecked;
  std::optional<double> measured;
  std::optional<double> min;
  std::optional<double> max;
  std::string unit;
  std::string source;
  std::string message;  // the cause of anything but a pass
  std::optional<Place> place;
  bool allowed = false;  // the user waived the rule, so this is a warning that never fails
};

using Checks = std::vector<Check>;

constexpr const char* kLikelyCause = "; likely cause: ";

// The least and the greatest of many readings, and where each was first seen.
class Extremes {
 public:
  struct Reading {
    double value = 0;
    Place place;
  };

  // `error` is how far the reading may be from the truth. It counts in the signal's favour.
  void add(double value, const Place& place, double error = 0);
  bool empty() const { return !lowest_; }
  const Reading& lowest() const { return *lowest_; }
  const Reading& highest() const { return *highest_; }
  bool below(double bound) const { return certainly_at_most_ < bound; }
  bool above(double bound) const { return certainly_at_least_ > bound; }

 private:
  std::optional<Reading> lowest_;
  std::optional<Reading> highest_;
  double certainly_at_most_ = 0;
  double certainly_at_least_ = 0;
};

// Counts breaches of a rule that allows none, and keeps the first.
class Violations {
 public:
  void add(const Place& place, std::string message);
  // For breaches that may come by the million: `describe` is called for the first only.
  template <typename Describe>
  void add_lazily(const Place& place, Describe describe) {
    add(place, count_ == 0 ? describe() : std::string());
  }
  std::int64_t count() const { return count_; }
  Check check(std::string rule, std::string unit, Status on_breach = Status::kFail) const;

 private:
  std::int64_t count_ = 0;
  Place first_;
  std::string message_;
};

Check not_checked(std::string rule, std::string reason);

// Fails if any reading lies outside a published bound, and reports the reading nearest to one.
Check judge_limit(std::string rule, const Extremes& readings, const Limit& limit, std::string unit);

// Adds to the message of a check that did not pass.
void blame(Check& check, const std::string& likely_cause);

// A value with its unit, for people: "76.5 MHz", "214 pixels".
std::string quantity(double value, const std::string& unit);

}  // namespace panelbench
