#include "VEdp.h"
#include "VEdp___024root.h"
#include "sim/bench/fast_engine.h"
#include "sim/edp/edp_cable.h"
#include "sim/edp/edp_engines.h"
#include "sim/edp/sent_frames.h"

namespace panelbench {
namespace {

class EdpPort {
 public:
  explicit EdpPort(Harness& harness)
      : cable("cable", harness),
        sent_(harness.panel().edp(), harness.plan().link.bits_per_colour, kEdpTesterLanes) {}

  Time period() const { return cable.period(); }
  static bool clock_runs(const VEdp& model) { return model.phy_ready_i != 0; }
  static CData& clock(VEdp& model) { return model.link_clk_i; }

  void capture(const VEdp___024root& root, Time edge) {
    if (root.lane_enable_o == 0) return;
    cable.add(root.lanes_o.data(), edge);
    if (sent_.clock(root.frame_end_o, root.sink_crc_pending_o) && root.rgb_valid_o != 0) {
      sent_.add(root.rgb_o.data(), root.rgb_width_o);
    }
  }

  static unsigned outputs(const VEdp___024root& root) {
    unsigned packed = 0;
#define PANELBENCH_PACK(name, type, bits) packed = packed << (bits) | root.name##_o;
    PANELBENCH_EDP_OUTPUTS(PANELBENCH_PACK)
#undef PANELBENCH_PACK
    return packed;
  }

  void exchange(VEdp& model) {
#define PANELBENCH_WRITE(name, type, bits) cable.name##_o.write(model.name##_o);
    PANELBENCH_EDP_OUTPUTS(PANELBENCH_WRITE)
#undef PANELBENCH_WRITE
#define PANELBENCH_READ(name, type, bits) model.name##_i = cable.name##_i.read();
    PANELBENCH_EDP_INPUTS(PANELBENCH_READ)
#undef PANELBENCH_READ
  }

  EdpCable cable;

 private:
  SentFrames sent_;
};

}  // namespace

Report run_edp_fast(Harness& harness) {
  VerilatedContext context;
  context.threads(1);
  VEdp model(&context);
  const Link& link = harness.plan().link;
#define PANELBENCH_TIE(name, value) model.name##_i = (value);
  PANELBENCH_EDP_CONFIG(PANELBENCH_TIE)
#undef PANELBENCH_TIE
  EdpPort port(harness);
  const FastEngine<VEdp, EdpPort> engine("engine", model, port, harness);
  return port.cable.run();
}

}  // namespace panelbench
