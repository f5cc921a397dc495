#pragma once

#include <cstdint>
#include <vector>

#include "sim/capture/waveform.h"

namespace panelbench {

// A net's value from `time` on. Digit 0 is bit 0; digits past the 64th are left out.
struct NetChange {
  Time time{};
  int net = 0;
  std::uint64_t value = 0;
};

// How far the panel has got. It stays at its defaults while the signals are being found.
struct PanelProgress {
  std::int64_t whole_frames = 0;
  bool awaits_backlight = false;  // the design has a backlight pin, which has not come on yet
};

// The ports of a design that is being simulated. It runs once, forwards.
class LiveSource {
 public:
  virtual ~LiveSource() = default;

  // One scope of ports, with nets numbered from 0.
  virtual const Declarations& declarations() const = 0;
  // The simulation's time step.
  virtual Time tick() const = 0;

  // Simulates a little further, and appends what changed, in order of time. The first call starts
  // with every net's first value, and the changes of one moment come in one call. Returns false
  // once it has run far enough; what that last call appended still counts.
  virtual bool advance(const PanelProgress& progress, std::vector<NetChange>& changes) = 0;
  // How far it has been simulated.
  virtual Time now() const = 0;

  // From here on, the changes of other nets may be left out.
  virtual void keep_to(const std::vector<int>& /*nets*/) {}
};

}  // namespace panelbench
