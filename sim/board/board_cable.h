#pragma once

#include <memory>

#include "sim/board/driver/board_driver.h"
#include "sim/harness/harness.h"

namespace panelbench {

// The bits of board_bench.v's inputs_i and outputs_o.
namespace board_bit {
constexpr int kButtons = 0;  // four of them
constexpr int kUartRxLow = 4;
constexpr int kSideIn = 5;  // two

constexpr int kLeds = 0;  // eight
constexpr int kUartTx = 8;
constexpr int kVddEnable = 9;
constexpr int kVledEnable = 10;
constexpr int kPwm = 11;
constexpr int kBacklightEnable = 12;
constexpr int kSideOut = 13;  // two
constexpr int kVideoDriven = 15;
}  // namespace board_bit

// The part of the cable from a board to the virtual panel that depends on the link.
class BoardCable {
 public:
  virtual ~BoardCable() = default;

  // The changes of video_o, which has then been watched until `until`.
  virtual void carry_video(const VideoChange* changes, std::size_t count, Time until) = 0;
  // Hands the panel all that is held back.
  virtual void drain() = 0;

  // The side channel, DDC or AUX and HPD, as board_bench.v packs it.
  virtual void drive(unsigned side_out, bool video_driven) = 0;
  virtual unsigned side_in() = 0;
};

// Call these before the kernel starts.
std::unique_ptr<BoardCable> pin_board_cable(Harness& harness);
std::unique_ptr<BoardCable> edp_board_cable(Harness& harness);

}  // namespace panelbench
