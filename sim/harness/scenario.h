#pragma once

#include "sim/harness/harness.h"

namespace panelbench {

// What `run` does: on, video, the console commands, off and on again; or the video alone.
// Every wait has an end, so a tester that does nothing gives a report that says so.
void standard_scenario(Harness& harness);

// Waits for video, then for the backlight, and watches a few periods of its PWM.
bool await_light(Harness& harness);

// Waits for video to start, and then for this many more whole frames.
bool watch_frames(Harness& harness, int frames);

// After each of the plan's mishaps it waits for the picture, and for the backlight
// if that was lit. The check is edp.recovery.
void play_mishaps(Harness& harness);

}  // namespace panelbench
