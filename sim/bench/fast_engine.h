#pragma once

#include <systemc>

#include "sim/harness/harness.h"

namespace panelbench {

// Clocks a Verilated tester from one SystemC process. It runs ahead of the kernel until a slow
// output changes or another process is due, so the slow pins keep their exact times, and the video
// goes to the panel in batches.
//
// A Port is the link's side of the model:
//   Time period() const;                    of the link clock, whose edges lie on its multiples
//   bool clock_runs(const Model&) const;
//   static CData& clock(Model&);
//   void capture(const Root&, Time edge);   after each rising edge of the link clock
//   static unsigned outputs(const Root&);   the link's own slow outputs, packed
//   void exchange(Model&);                  writes those to their signals, and reads the inputs
// Root is the class of model.rootp, which has the same ports without a reference in between.
template <typename Model, typename Port>
class FastEngine : public sc_core::sc_module {
 public:
  SC_HAS_PROCESS(FastEngine);
  FastEngine(const sc_core::sc_module_name& name, Model& model, Port& port, Harness& harness)
      : sc_module(name), model_(model), port_(port), harness_(harness) {
    configure(model_, harness.setup().config);
    harness.clock_unwatched = [this](Time span) { clock_unwatched(span); };
    SC_THREAD(work);
  }

 private:
  void work() {
    harness_.guarded([&] {
      for (;;) {
        settle();
        wait(kernel_time(run_ahead() - now()));
      }
    });
  }

  unsigned outputs() const {
    const auto& root = *model_.rootp;
    unsigned packed = Port::outputs(root) << 8 | root.leds_o;
#define PANELBENCH_PACK(name) packed = 2 * packed + root.name##_o;
    PANELBENCH_SLOW_OUTPUTS(PANELBENCH_PACK)
#undef PANELBENCH_PACK
    return packed;
  }

  // Lets the harness and the model answer each other until neither changes a pin.
  void settle() {
    SlowPins& pins = harness_.pins;
    do {
      published_ = outputs();
#define PANELBENCH_WRITE(name) pins.name.write(model_.name##_o);
      PANELBENCH_SLOW_OUTPUTS(PANELBENCH_WRITE)
#undef PANELBENCH_WRITE
      pins.leds.write(model_.leds_o);
      port_.exchange(model_);
      // One delta at the least, so that a scenario that has just ended stops the model here.
      do {
        wait(sc_core::SC_ZERO_TIME);
      } while (sc_core::sc_pending_activity_at_current_time());
#define PANELBENCH_READ(name) model_.name##_i = pins.name.read();
      PANELBENCH_SLOW_INPUTS(PANELBENCH_READ)
#undef PANELBENCH_READ
      port_.exchange(model_);
      model_.eval();
    } while (outputs() != published_);
  }

  // Returns the time reached.
  Time run_ahead() {
    const Time horizon = now() + from_kernel(sc_core::sc_time_to_pending_activity());
    const Time period = port_.period();
    if (!port_.clock_runs(model_)) {
      link_edge_ = kNever;
    } else if (link_edge_ == kNever) {
      link_edge_ = (now() / period + 1) * period;
    }
    // Local copies stay in registers across the calls.
    Model& model = model_;
    const auto& root = *model.rootp;
    Port& port = port_;
    CData& link_clock = Port::clock(model);
    for (;;) {
      Time edge = link_edge_;
      for (const Time until = std::min(control_edge_, horizon); edge < until; edge += period) {
        clock_edge(model, link_clock);
        port.capture(root, edge);
      }
      link_edge_ = edge;
      if (control_edge_ >= horizon) return horizon;
      clock_edge(model, model.control_clk_i);
      control_edge_ += control_period_;
      if (outputs() != published_) return control_edge_ - control_period_;
    }
  }

  void clock_unwatched(Time span) {
    const Time period = port_.period();
    for (Time link{}, control{}; control < span; control += control_period_) {
      for (; link < control; link += period) clock_edge(model_, Port::clock(model_));
      clock_edge(model_, model_.control_clk_i);
    }
  }

  Model& model_;
  Port& port_;
  Harness& harness_;
  const Time control_period_ = Hertz{kControlClockHz}.period();
  Time control_edge_{};
  Time link_edge_ = kNever;
  unsigned published_ = 0;
};

}  // namespace panelbench
