#pragma once

#include <cstdint>
#include <string>

#include "models/description/link.h"
#include "models/receiver/lvds_word.h"
#include "models/receiver/pixel_sink.h"

namespace panelbench {

// A set of a connector's pins, a bit for each.
using PinSet = std::uint64_t;

// A pin that is X or Z is set in `unknown` and clear in `high`.
struct PinLevels {
  PinSet high = 0;
  PinSet unknown = 0;
};

// A parallel link has the bits of a Sample, and this clock.
constexpr PinSet kRgbClockPin = PinSet{1} << 27;

// An LVDS link has a pair for each lane of each channel; lane kLvdsClockLane is the clock.
constexpr int kLvdsChannelShift = 8;
constexpr int kLvdsLegShift = 16;
constexpr PinSet lvds_pin(int channel, int lane) {
  return PinSet{1} << (channel * kLvdsChannelShift + lane);
}
// The N wire, at the level that it has.
constexpr PinSet lvds_second_leg(int channel, int lane) {
  return lvds_pin(channel, lane) << kLvdsLegShift;
}

// On any link. Each is high when on.
constexpr PinSet kVddPin = PinSet{1} << 32;
constexpr PinSet kVledPin = PinSet{1} << 33;
constexpr PinSet kPwmPin = PinSet{1} << 34;
constexpr PinSet kBacklightPin = PinSet{1} << 35;
constexpr PinSet kPowerPins = kVddPin | kVledPin | kPwmPin | kBacklightPin;

// All that carry the video of an RGB or LVDS link, with one wire of each pair.
PinSet usual_pins(const Link& link);

// The roles of video pins: "de, red" or "lane0, clk_b".
std::string names_of_pins(const Link& link, PinSet pins);

}  // namespace panelbench
