#pragma once

#include <cstddef>
#include <vector>

#include "sim/cable/lane_codec.h"
#include "sim/plan/run_plan.h"
#include "sim/waves/wave_recorder.h"

namespace panelbench {

// The eDP signals of --vcd: each lane's code words and descrambled symbols inside the window, and
// AUX, HPD and the link's state throughout.
class LinkWaves {
 public:
  struct SlowLevels {
    bool hpd;
    bool aux;
    bool source_drives;
    bool sink_drives;
    std::uint32_t state;
  };

  LinkWaves(WaveRecorder& waves, const RunPlan& plan);

  void slow(const SlowLevels& levels, Time time);
  void symbols(const std::uint16_t* words, std::size_t count, int lanes, Time start, Time end);
  void link_quiet();

 private:
  struct Lane {
    int symbol;
    int code;
    LaneReader reader;
  };

  WaveRecorder& waves_;
  Dpcd dpcd_;
  std::vector<Lane> lanes_;
  std::vector<int> slow_;
  bool recorded_ = false;
  bool finished_ = false;
};

}  // namespace panelbench
