#pragma once

#include <string>
#include <vector>

#include "models/description/link.h"
#include "sim/capture/signal_source.h"

namespace panelbench {

// Which wires of a waveform play which role.
struct Hookup {
  Link link;                  // on a parallel link, with the depth of the colour wires
  std::vector<Probe> probes;  // to the bits of PinLevels
  std::vector<LevelField> fields;
  bool has_colour = true;

  std::string summary;              // what was chosen
  std::string caveat;               // for the verdict line, if what is judged is not the pins
  std::vector<std::string> notes;   // the guesses
  std::vector<std::string> doubts;  // guesses that could hide a fault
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
