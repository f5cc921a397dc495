#pragma once

#include "models/receiver/pin_levels.h"
#include "models/virtual_panel.h"

namespace panelbench {

// Carries the levels of a connector's pins to a VirtualPanel with an RGB or LVDS link.
//
//   PinCable cable(panel, usual_pins(link));
//   cable.levels({high}, time);  // at every change
//   cable.finish(end);
//   const Report report = panel.report(end);
class PinCable {
 public:
  // Only the `connected` pins exist: without DE the syncs are judged alone, without colours there
  // is no picture, and each power pin brings its rules. Times come in steps of `tick`.
  PinCable(VirtualPanel& panel, PinSet connected, Time tick = Time(1));

  // The levels from `time` on. Times must not go back. A call that changes nothing tells the time,
  // from which the panel learns that the clock has stopped.
  void levels(PinLevels levels, Time time) {
    const PinLevels video{levels.high & video_pins_, levels.unknown & video_pins_};
    if (power_pins_ != 0) carry_power(levels.high, time);
    if (video.unknown != video_pins_) {
      unknown_since_ = kNever;
    } else if (unknown_since_ == kNever) {
      unknown_since_ = time;
    }
    receiver_.levels(video, time);
  }
  // The pins have been watched until `end`. Call it once, before the report.
  void finish(Time end);

 private:
  void carry_power(PinSet high, Time time);

  VirtualPanel& panel_;
  PinReceiver& receiver_;
  PinSet video_pins_;
  PinSet power_pins_;
  PinSet power_levels_ = 0;
  bool driven_ = false;
  Time low_since_ = kNever;  // when the last video pin fell, while none is high
  Time unknown_since_ = kNever;
};

}  // namespace panelbench
