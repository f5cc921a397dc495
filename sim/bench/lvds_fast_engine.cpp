#include "VLvdsDual.h"
#include "VLvdsDual___024root.h"
#include "VLvdsSingle.h"
#include "VLvdsSingle___024root.h"
#include "sim/bench/fast_engine.h"
#include "sim/bench/lvds_cable.h"
#include "sim/bench/lvds_engines.h"

namespace panelbench {
namespace {

template <typename Model>
class LvdsPort {
 public:
  explicit LvdsPort(Harness& harness) : cable(harness), pins_(harness.pins) {}

  Time period() const { return cable.period(); }
  bool clock_runs(const Model& model) const { return model.clock_locked_i; }
  static CData& clock(Model& model) { return model.pixel_clk_i; }

  template <typename Root>
  void capture(const Root& root, Time edge) {
    if (!root.link_driven_o) return;
    cable.add(cable.parallel()
                  ? rgb_sample(root.de_o, root.hsync_o, root.vsync_o, root.rgb_o)
                  : root.words_o | std::uint64_t{root.clock_word_o} << LvdsCable::kClockWordShift,
              edge);
  }

  template <typename Root>
  static unsigned outputs(const Root& root) {
    return 4 * root.link_driven_o + 2 * root.scl_low_o + root.sda_low_o;
  }

  void exchange(Model& model) {
    if (!model.link_driven_o) cable.stop();
    pins_.link_driven = model.link_driven_o;
    pins_.scl_low = model.scl_low_o;
    pins_.sda_low = model.sda_low_o;
    model.scl_i = pins_.scl;
    model.sda_i = pins_.sda;
  }

  LvdsCable cable;

 private:
  SlowPins& pins_;
};

template <typename Model>
Report run_fast(Harness& harness) {
  VerilatedContext context;
  context.threads(1);
  Model model(&context);
  LvdsPort<Model> port(harness);
  const FastEngine<Model, LvdsPort<Model>> engine("engine", model, port, harness);
  return harness.run([&] { port.cable.flush(); });
}

}  // namespace

Report run_lvds_fast(Harness& harness) {
  return harness.plan().link.pixels_per_clock() == 2 ? run_fast<VLvdsDual>(harness)
                                                     : run_fast<VLvdsSingle>(harness);
}

}  // namespace panelbench
