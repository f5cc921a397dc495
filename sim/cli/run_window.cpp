#include "sim/cli/run_window.h"

#include "sim/plan/console_script.h"

namespace panelbench {
namespace {

sc_core::sc_signal<bool>* pin_of(std::optional<TesterButton> button, SlowPins& pins) {
  if (button == TesterButton::kPattern) return &pins.pattern_button;
  if (button == TesterButton::kBrightness) return &pins.brightness_button;
  if (button == TesterButton::kPower) return &pins.power_button;
  return button == TesterButton::kReset ? &pins.reset : nullptr;
}

}  // namespace

WindowedRun::WindowedRun(const RunPlan& plan, bool leaves_after_frames)
    : plan_(plan), leaves_after_frames_(leaves_after_frames), window_(plan.panel, true) {}

void WindowedRun::prepare(BenchSetup& setup) const {
  // A fault must not get by as another pattern.
  if (!plan_.fault.empty()) return;
  std::vector<std::string> commands = plan_.console_commands;
  commands.emplace_back("pattern next");
  setup.panel.patterns = patterns_asked_for(plan_.pattern, commands);
}

Scenario WindowedRun::scenario() {
  const auto press = [this](SlowPins& pins) {
    const std::optional<TesterButton> button = window_.take_press();
    return button == TesterButton::kPattern && !plan_.fault.empty() ? nullptr
                                                                    : pin_of(button, pins);
  };
  const Visitor visitor{[this](const PanelView& view) { window_.show(view); }, press,
                        [this] { return window_.closed(); }, leaves_after_frames_};
  return [visitor](Harness& harness) { attended_scenario(harness, visitor); };
}

}  // namespace panelbench
