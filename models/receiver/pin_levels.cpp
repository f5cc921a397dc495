#include "models/receiver/pin_levels.h"

#include <vector>

#include "models/common/text.h"

namespace panelbench {

PinSet usual_pins(const Link& link) {
  if (!link.is_lvds()) return kRgbClockPin | kSampleControls | kSampleRgb;
  PinSet pins = 0;
  for (int channel = 0; channel < link.pixels_per_clock(); ++channel) {
    pins |= lvds_pin(channel, kLvdsClockLane);
    for (int lane = 0; lane < link.lvds_lanes(); ++lane) pins |= lvds_pin(channel, lane);
  }
  return pins;
}

std::string names_of_pins(const Link& link, PinSet pins) {
  std::vector<std::string> names;
  const auto name = [&](PinSet role, const std::string& text) {
    if ((pins & role) != 0) names.push_back(text);
  };
  if (!link.is_lvds()) {
    name(kRgbClockPin, "clk");
    name(kSampleDe, "de");
    name(kSampleHsync, "hsync");
    name(kSampleVsync, "vsync");
    name(0xff0000, "red");
    name(0x00ff00, "green");
    name(0x0000ff, "blue");
    return join(names, ", ");
  }
  for (const int channel : {0, 1}) {
    const char* suffix = channel == 0 ? "" : "_b";
    name(lvds_pin(channel, kLvdsClockLane), std::string("clk") + suffix);
    for (int lane = 0; lane < kLvdsClockLane; ++lane) {
      name(lvds_pin(channel, lane), "lane" + std::to_string(lane) + suffix);
    }
  }
  return join(names, ", ");
}

}  // namespace panelbench
