#pragma once

#include <functional>
#include <string>
#include <vector>

#include "models/virtual_panel.h"

namespace panelbench {

enum class Wiring { kRgb, kSyncs, kLvds, kLvdsDual };

constexpr int kWidth = 32;
constexpr int kHeight = 12;
constexpr int kLine = 48;
constexpr int kFrame = 20 * kLine;
constexpr Time kPixelTime{13'076'000};  // 76.5 MHz, in whole picoseconds a bit

// One pixel time at a generator's output.
struct Tick {
  Sample levels = 0;
  Sample unknown = 0;
  Time period = kPixelTime;
  double duty = 0.5;
  Time pause{};  // ahead of it, with the clock at rest
};

// The video of a generator, to be spoilt and then played into a panel as the levels of pins. The
// transmitter here shares nothing with the receivers.
struct Wave {
  // Good video of 32/4/6/6 x 12/2/2/4, showing `pattern`, from a frame's first pixel. The panel
  // uses its syncs, and has limits only for the clock.
  explicit Wave(Wiring wiring_in, int frames = 4, const std::string& pattern = "pseudo-random");

  Tick& at(int frame, int line, int x) { return ticks.at(frame * kFrame + line * kLine + x); }
  // Calls `change` for each tick from `first` on, with its place in the raster.
  void each(const std::function<void(Tick&, int x, int y)>& change, int first = 0);
  void cut(int first, int end);
  // Of pixels, to the next whole clock.
  int step() const { return wiring == Wiring::kLvdsDual ? 2 : 1; }
  bool is_lvds() const { return wiring == Wiring::kLvds || wiring == Wiring::kLvdsDual; }
  Time length() const;

  Report judge() const;
  // Feeds a panel, and returns the time at which the input ends.
  Time play(VirtualPanel& target) const;
  Link link() const;

  Wiring wiring;
  Panel panel;
  VirtualPanelOptions options;
  std::vector<Tick> ticks;
  Time tail{};              // after the last tick, with the pins at rest
  PinSet rest_unknown = 0;  // these are X in a pause and in the tail
  Time sampling{};          // the period of a logic analyser, if one records it
  double skew_bits = 0;     // of the last channel's lane 1
  bool sends_vesa = false;
  PinSet more_pins = 0;
  std::function<void(PinLevels&, Time)> tamper;  // has the last word on the levels
};

std::string name_of(Wiring wiring);

// "rule: message" for each check that failed or warned.
std::vector<std::string> objections(const Report& report);

}  // namespace panelbench
