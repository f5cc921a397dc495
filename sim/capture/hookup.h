#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "models/description/link.h"
#include "sim/capture/signal_lookup.h"
#include "sim/capture/signal_source.h"

namespace panelbench {

// On a parallel link, the Levels are a Sample with the clock in this bit. On LVDS they are as
// LvdsDeserialiser takes them.
constexpr int kParallelClockBit = 27;

// An LVDS pair's second leg lies this far above its first, at the level that it has.
constexpr int kSecondLegShift = 16;

// The power pins, on any link. Each is high when on.
constexpr int kVddBit = 32;
constexpr int kVledBit = 33;
constexpr int kPwmBit = 34;
constexpr int kBacklightEnableBit = 35;

// Which wires of a waveform play which role.
struct Hookup {
  Link link;  // on a parallel link, with the depth of the colour wires
  std::vector<Probe> probes;
  std::vector<LevelField> fields;
  bool has_de = true;
  bool has_colour = true;

  std::string summary;              // what was chosen
  std::string caveat;               // for the verdict line, if what is judged is not the pins
  std::vector<std::string> notes;   // the guesses
  std::vector<std::string> doubts;  // guesses that could hide a fault

  bool has(int bit) const {
    return std::any_of(probes.begin(), probes.end(),
                       [&](const Probe& probe) { return probe.bit == bit; });
  }
};

struct HookupRequest {
  Link link;
  bool link_from_signals = false;              // --link auto
  std::vector<std::string> assignments;        // the ROLE=NAME of --signal
  Time frame = std::chrono::milliseconds(20);  // about how long the panel's frames are
};

// Finds the roles that the request leaves open, by what the signals do and are called. Throws
// InputError if one that is needed cannot be told.
Hookup hook_up(SignalSource& source, const HookupRequest& request);

}  // namespace panelbench
