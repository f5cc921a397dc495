#include "models/pin_cable.h"

#include <utility>

namespace panelbench {
namespace {

// Longer than the low half of any video clock.
constexpr Time kLinkAtRest = std::chrono::microseconds(10);

}  // namespace

PinCable::PinCable(VirtualPanel& panel, PinSet connected, Time tick)
    : panel_(panel),
      receiver_(panel.plug(connected, tick)),
      video_pins_(connected & ~kPowerPins),
      power_pins_(connected & kPowerPins) {}

void PinCable::carry_power(PinSet high, Time time) {
  PowerMeter& power = panel_.power();
  const PinSet levels = high & power_pins_;
  if (levels != std::exchange(power_levels_, levels)) {
    power.pins({(levels & kVddPin) != 0, (levels & kVledPin) != 0, (levels & kPwmPin) != 0,
                (levels & kBacklightPin) != 0},
               time);
  }
  if (driven_ && low_since_ != kNever && time - low_since_ > kLinkAtRest) {
    driven_ = false;
    power.inputs_driven(false, low_since_);
  }
  if ((high & video_pins_) == 0) {
    if (low_since_ == kNever) low_since_ = time;
    return;
  }
  low_since_ = kNever;
  if (!std::exchange(driven_, true)) power.inputs_driven(true, time);
}

void PinCable::finish(Time end) {
  if (low_since_ != kNever) carry_power(power_levels_, end);
  receiver_.finish(end);
  panel_.went_unknown(unknown_since_);
}

}  // namespace panelbench
