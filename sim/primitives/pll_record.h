#pragma once

#include <string>
#include <vector>

namespace panelbench {

// As model_vco.v numbers them.
enum class PllState { kWaiting, kInReset, kOpenLoop, kRunning, kLocked };

struct MegahertzRange {
  double least = 0;
  double most = 0;  // 0 where no limit is known
};

// What a PLL's model has told the bench.
struct PllRecord {
  int oscillator = 0;
  std::string path;
  std::string cell;
  double stated_mhz = 0;  // the reference that its parameters name, or 0
  MegahertzRange detector_range;
  MegahertzRange vco_range;

  PllState state = PllState::kWaiting;
  double reference_mhz = 0;  // 0 until the reference has been steady
  // One for each time that it started.
  std::vector<double> detector_mhz;
  std::vector<double> vco_mhz;
};

// A setting that the cell does not have, or a use in which its model may differ from it.
struct CellComplaint {
  std::string path;
  std::string text;
  bool is_illegal = false;
};

}  // namespace panelbench
