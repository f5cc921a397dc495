// Compiled at run time, in one unit with the Verilated board_bench that follows it.
#include <memory>

#include "Vboard.h"
#include "board_driver.h"
#include "time_base.h"
#include "verilated.h"

namespace {

using panelbench::time_base;

std::unique_ptr<VerilatedContext> context;
std::unique_ptr<Vboard> board;

}  // namespace

void board_start(double oscillator_hz) {
  board.reset();
  time_base = {panelbench::ClockSources(/*patient=*/true)};
  time_base.add_clock(oscillator_hz);
  context = std::make_unique<VerilatedContext>();
  context->threads(1);
  // The gearboxes start at the same unequal phases in every run.
  context->randSeed(1);
  board = std::make_unique<Vboard>(context.get());
  board->clocks_i = 0;
  board->inputs_i = 0;
  board->eval();
  for (const panelbench::CellComplaint& complaint : time_base.complaints) {
    throw std::runtime_error(complaint.path + ": " + complaint.text);
  }
}

void board_run(panelbench::BoardStretch* stretch) {
  Vboard& top = *board;
  panelbench::ClockSources& sources = time_base.sources;
  std::int64_t& now_fs = time_base.now_fs;
  top.inputs_i = stretch->inputs;
  const std::uint32_t outputs = top.outputs_o;
  std::uint64_t video = top.video_o;
  std::size_t count = 0;
  while (top.outputs_o == outputs && count < stretch->room) {
    const std::int64_t next_fs = sources.next_evaluation_fs();
    if (next_fs > stretch->until_fs) {
      now_fs = std::max(now_fs, stretch->until_fs);
      break;
    }
    now_fs = next_fs;
    context->time(now_fs);
    top.clocks_i = sources.levels_at(now_fs);
    top.eval();
    stretch->changes[count] = {now_fs, top.video_o};
    count += top.video_o != video ? 1 : 0;
    video = top.video_o;
  }
  stretch->change_count = count;
  stretch->reached_fs = now_fs;
  stretch->outputs = top.outputs_o;
}
