#pragma once

#include "sim/harness/scenario.h"
#include "sim/window/panel_window.h"

namespace panelbench {

// `run --window`: the person at the window works the tester. Throws InputError without a display.
class WindowedRun {
 public:
  // Without `leaves_after_frames`, the run lasts until the window is closed.
  WindowedRun(const RunPlan& plan, bool leaves_after_frames);

  // Lets the panel expect any pattern that the button can select.
  void prepare(BenchSetup& setup) const;
  Scenario scenario();

 private:
  const RunPlan& plan_;
  bool leaves_after_frames_;
  PanelWindow window_;
};

}  // namespace panelbench
