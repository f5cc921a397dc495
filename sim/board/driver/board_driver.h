#pragma once

#include <cstddef>
#include <cstdint>

// The interface between panelbench and the shared object that it compiles from a board's Verilog.
// sim/board/driver/board_bench.v gives the meaning of the bits.
namespace panelbench {

struct VideoChange {
  std::int64_t time_fs;
  std::uint64_t levels;
};

// One stretch of simulation. It ends at `until_fs`, or when a slow output changes, or when the
// room for changes of the video pins is used up.
struct BoardStretch {
  std::uint32_t inputs;
  std::int64_t until_fs;
  VideoChange* changes;
  std::size_t room;

  std::size_t change_count;
  std::int64_t reached_fs;
  std::uint32_t outputs;
};

}  // namespace panelbench

extern "C" {
// Powers the board up, at time 0. A later call starts afresh.
void board_start(double oscillator_hz);
void board_run(panelbench::BoardStretch* stretch);
}
