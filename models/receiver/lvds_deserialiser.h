#pragma once

#include <memory>
#include <string>

#include "models/receiver/lvds_receiver.h"
#include "models/receiver/pin_receiver.h"

namespace panelbench {

// Turns the changes on the pairs of an LVDS link into words for an LvdsReceiver. Like a panel's
// PLL, it divides each period of a channel's own clock lane by seven and samples mid-bit.
class LvdsDeserialiser final : public PinReceiver {
 public:
  // Of the `connected` pins, it needs to know only the second legs.
  LvdsDeserialiser(const Link& link, LvdsReceiver& receiver, PinSet connected = 0,
                   Time tick = Time(1));
  ~LvdsDeserialiser() override;

  void levels(PinLevels levels, Time time) override;
  void finish(Time time) override;
  const ClockEdges& clock() const override;
  void report_to(Report& report) const override;
  std::string clue() const override;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace panelbench
