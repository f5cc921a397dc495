#pragma once

#include <functional>

#include "models/virtual_panel.h"
#include "sim/plan/run_plan.h"
#include "sim/plan/tester_config.h"

namespace panelbench {

// What happens to the video on its way to the panel.
enum class Damage {
  kNone,
  kShortLine,
  kDeGlitch,
  kMissingLine,
  kDeDies,
  kDeSticks,
  kWrongPixel,
  kOddEvenSwap,
  kLaneSwap,
  kPairInverted,
  kBitSlip,
  kClockLaneGlitch,
  kChannelSkew,
  kSymbolError,
  kDisparityError,
  kWrongAttribute,
  kLaneSkew,
  kAuxInverted,
};

// How the bench is built for a plan, its fault included. Tests may change it before the run.
struct BenchSetup {
  TesterConfig config;
  VirtualPanelOptions panel;
  double clock_scale = 1;  // the video clock, against what the mode asks for
  bool clock_locks = true;
  bool serialise = true;  // false stops the pins engine at the lane words, for a benchmark
  Damage damage = Damage::kNone;
  std::function<void(ControlPins&)> miswire;  // between the tester and the load switches
};

// Throws InputError if the mode cannot be driven, or the fault does not apply.
BenchSetup bench_setup(const RunPlan& plan);

}  // namespace panelbench
