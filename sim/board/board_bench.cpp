#include "sim/board/board_bench.h"

#include "sim/board/board_cable.h"
#include "sim/harness/scenario.h"

namespace panelbench {
namespace {

// Runs the board's model ahead of the kernel, until a slow output changes or another process is
// due.
class BoardEngine : public sc_core::sc_module {
 public:
  SC_HAS_PROCESS(BoardEngine);
  BoardEngine(const sc_core::sc_module_name& name, const BoardModel& model, Harness& harness,
              BoardCable& cable)
      : sc_module(name), model_(model), harness_(harness), cable_(cable) {
    SC_THREAD(work);
  }

 private:
  void work() {
    harness_.guarded([&] {
      BoardStretch stretch{0, 0, changes_.data(), changes_.size()};
      for (;;) {
        model_.run(stretch);
        const Time reached(stretch.reached_fs);
        cable_.carry_video(changes_.data(), stretch.change_count, reached);
        wait(kernel_time(reached - now()));
        publish(stretch.outputs);
        while (sc_core::sc_pending_activity_at_current_time()) wait(sc_core::SC_ZERO_TIME);
        stretch.inputs = inputs();
        stretch.until_fs = (now() + from_kernel(sc_core::sc_time_to_pending_activity())).count();
      }
    });
  }

  void publish(std::uint32_t outputs) {
    const auto bit = [&](int position) { return (outputs >> position & 1) != 0; };
    SlowPins& pins = harness_.pins;
    pins.leds = outputs >> board_bit::kLeds & 0xff;
    pins.uart_tx = bit(board_bit::kUartTx);
    pins.vdd_enable = bit(board_bit::kVddEnable);
    pins.vled_enable = bit(board_bit::kVledEnable);
    pins.pwm = bit(board_bit::kPwm);
    pins.backlight_enable = bit(board_bit::kBacklightEnable);
    cable_.drive(outputs >> board_bit::kSideOut & 3, bit(board_bit::kVideoDriven));
  }

  std::uint32_t inputs() const {
    const SlowPins& pins = harness_.pins;
    const unsigned buttons = pins.pattern_button.read() | pins.brightness_button.read() << 1 |
                             pins.power_button.read() << 2 | pins.reset.read() << 3;
    return buttons << board_bit::kButtons | !pins.uart_rx.read() << board_bit::kUartRxLow |
           cable_.side_in() << board_bit::kSideIn;
  }

  const BoardModel& model_;
  Harness& harness_;
  BoardCable& cable_;
  std::vector<VideoChange> changes_ = std::vector<VideoChange>(1024);
};

}  // namespace

Report simulate_board(const BoardModel& model, const RunPlan& run, const BenchSetup& setup,
                      const Scenario& scenario) {
  prepare_kernel();
  Harness harness("harness", run, setup, scenario);
  const std::unique_ptr<BoardCable> cable =
      run.link.is_edp() ? edp_board_cable(harness) : pin_board_cable(harness);
  const BoardEngine engine("engine", model, harness, *cable);
  return harness.run([&] { cable->drain(); });
}

}  // namespace panelbench
