#pragma once

#include <memory>
#include <optional>

#include "models/virtual_panel.h"

namespace panelbench {

enum class TesterButton { kPattern, kBrightness, kPower, kReset };

// Shows a panel as it is driven. The window has a thread of its own, so it answers while the caller
// simulates.
class PanelWindow {
 public:
  // With `has_buttons`, keys stand for the tester's buttons. Throws InputError if there is no
  // display, or if the program was built without SDL2.
  PanelWindow(const Panel& panel, bool has_buttons);
  ~PanelWindow();

  // For VirtualPanelOptions::on_view.
  void show(const PanelView& view);
  // The oldest press that has not been taken yet.
  std::optional<TesterButton> take_press();
  bool closed() const;

  // Shows the verdict, and returns when the person closes the window.
  void hold(const Report& report);

 private:
  struct Shared;
  std::unique_ptr<Shared> shared_;
};

}  // namespace panelbench
