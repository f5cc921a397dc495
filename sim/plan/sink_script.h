#pragma once

#include <string>
#include <vector>

#include "models/receiver/edp/edp_behaviour.h"

namespace panelbench {

enum class Mishap { kInterrupt, kLoseLock, kReplug };

// How the virtual eDP panel makes life hard for the source.
struct SinkScript {
  EdpBehaviour behaviour;
  std::vector<Mishap> mishaps;  // in this order, once the picture is up
};

// Applies one of `run --sink`: "defers=3", "fails-hbr" or "lose-lock". Throws InputError.
void add_sink_setting(SinkScript& script, const std::string& setting);

}  // namespace panelbench
