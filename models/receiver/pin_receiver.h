#pragma once

#include <string>

#include "models/findings/report.h"
#include "models/receiver/clock_edges.h"
#include "models/receiver/pin_levels.h"

namespace panelbench {

constexpr const char* kUnknownLevelsRule = "capture.unknown_levels";

// The input stage of a link: turns the levels of its pins into pixel times or words.
class PinReceiver {
 public:
  virtual ~PinReceiver() = default;

  // The levels from `time` on. Times must not go back. A call that changes nothing tells the time,
  // from which the receiver learns that the clock has stopped.
  virtual void levels(PinLevels levels, Time time) = 0;
  // The pins have been watched until `time`: hands over what is held back.
  virtual void finish(Time time) = 0;

  virtual const ClockEdges& clock() const = 0;
  // Adds the checks that only pins show. They are placed by time alone.
  virtual void report_to(Report& report) const = 0;
  // Why there may be no video.
  virtual std::string clue() const = 0;
};

// Tells when a wire has risen twice, and so has made a whole line. Until then a design may still be
// in reset, with its clock unsteady and its pins unknown.
class FirstLine {
 public:
  // Returns whether this is one of the two rises.
  bool see(bool level) {
    const bool counts = level && !high_ && !over();
    if (counts) ++rises_;
    high_ = level;
    return counts;
  }
  bool over() const { return rises_ == 2; }

 private:
  int rises_ = 0;
  bool high_ = false;
};

}  // namespace panelbench
