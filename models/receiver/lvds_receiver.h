#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "models/description/panel.h"
#include "models/findings/report.h"
#include "models/patterns/pattern.h"
#include "models/receiver/lvds_word.h"
#include "models/receiver/pixel_sink.h"

namespace panelbench {

// A panel's LVDS input: finds the word boundary from the clock lane, unpacks the colour mapping and
// merges the two channels of a dual link.
class LvdsReceiver {
 public:
  LvdsReceiver(const Link& link, PixelSink& sink);
  ~LvdsReceiver();

  // What should arrive. It serves only to name the likely cause of a failure, never to decode.
  void expect(const Panel& panel, std::vector<PatternChoice> patterns);

  // The next `count` clock periods, evenly spaced from `start` to `end`. They may be cut from the
  // serial stream at any bit. `second` is null on a single link. Keep a batch to about a line.
  void receive(const LvdsWord* first, const LvdsWord* second, std::size_t count, Time start,
               Time end);

  void set_time_resolution(Time resolution);
  // What came so far was a design in reset.
  void forget_faults();
  // The clock stopped.
  void stopped(Time time);

  // Adds the lvds.* checks and the link clock, and with `diagnose` appends a likely cause to the
  // video checks that have failed. Call it after the video has been reported.
  void report_to(Report& report, bool diagnose = true) const;

  // The wiring or format mistake that would explain what arrived, or "" if none is evident.
  std::string likely_cause() const;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace panelbench
