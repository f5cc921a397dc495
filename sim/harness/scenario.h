#pragma once

#include <functional>

#include "sim/harness/harness.h"

namespace panelbench {

// What `run` does: on, video, the console commands, off and on again; or the video alone.
// Every wait has an end, so a tester that does nothing gives a report that says so.
void standard_scenario(Harness& harness);

// Someone in front of the panel, with the tester's buttons at hand.
struct Visitor {
  std::function<void(const PanelView&)> look;
  // The button to press next, or null.
  std::function<sc_core::sc_signal<bool>*(SlowPins&)> press;
  std::function<bool()> has_left;
  bool leaves_after_frames = false;  // the plan's frames, counted from when the picture is up
};

// Runs no faster than real time until the visitor leaves, and then switches the panel off.
void attended_scenario(Harness& harness, const Visitor& visitor);

// Waits for video, then for the backlight, and watches a few periods of its PWM.
bool await_light(Harness& harness);

// Waits for video to start, and then for this many more whole frames.
bool watch_frames(Harness& harness, int frames);

// After each of the plan's mishaps it waits for the picture, and for the backlight
// if that was lit. The check is edp.recovery.
void play_mishaps(Harness& harness);

}  // namespace panelbench
