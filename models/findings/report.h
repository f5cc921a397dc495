#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "models/description/provenance.h"
#include "models/findings/check.h"
#include "models/findings/picture.h"

namespace panelbench {

struct MeasuredAxis {
  std::optional<int> active;
  std::optional<int> front;
  std::optional<int> sync;
  std::optional<int> back;
  std::optional<int> total;
  std::optional<Polarity> polarity;
};

// The mode as the panel found it. What could not be measured is absent.
struct Measured {
  std::optional<Hertz> pixel_clock;
  std::optional<Hertz> link_clock;  // the LVDS clock lane's, or the eDP symbol rate
  std::optional<Hertz> frame_rate;
  MeasuredAxis h;
  MeasuredAxis v;
};

// A slow signal as the panel saw it: straight lines through points, 0 off and 1 on.
struct PowerTrace {
  struct Point {
    Time time;
    double level;
  };
  std::string name;
  std::vector<Point> points;
};

struct Report {
  std::string panel;
  Link link;
  std::string pattern;      // empty if none was expected
  std::int64_t frames = 0;  // whole frames judged
  Measured measured;
  Checks checks;
  std::vector<std::string> notes;
  Picture picture;                       // the first wrong frame, or else the last whole one
  std::vector<bool> wrong_pixels;        // one for each of the picture's, or empty
  std::vector<PowerTrace> power;         // empty without a power cycle
  std::vector<std::string> console_log;  // the UART conversation
  std::vector<std::string> aux_log;      // the decoded AUX conversation, if asked for
  Picture expected;                      // what a wrong picture should have been
  Basis basis = Basis::kMode;
  bool limits_confirmed = true;      // false if a machine read them, and nobody has checked
  std::vector<std::string> caveats;  // for the verdict line: "the pins were not judged"

  bool passed() const {
    return std::none_of(checks.begin(), checks.end(),
                        [](const Check& check) { return check.status == Status::kFail; });
  }
  const Check* find(const std::string& rule) const {
    const auto found = std::find_if(checks.begin(), checks.end(),
                                    [&](const Check& check) { return check.rule == rule; });
    return found == checks.end() ? nullptr : &*found;
  }
  // The earliest check with this status that has a place, or null.
  const Check* first(Status status) const {
    const Check* earliest = nullptr;
    for (const Check& check : checks) {
      if (check.status != status || !check.place) continue;
      if (earliest == nullptr || check.place->time < earliest->place->time) earliest = &check;
    }
    return earliest;
  }
};

}  // namespace panelbench
