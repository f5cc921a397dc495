// Faults of an eDP link's own. The video faults apply to it too.

#include "models/common/input_error.h"
#include "sim/plan/bench_setup.h"
#include "sim/plan/fault.h"

namespace panelbench {
namespace {

Fault link_fault(const char* name, const char* description, const char* rule, Damage damage,
                 int least_lanes = 1) {
  return {name, description, FaultNeeds::kEdp, rule, [=](const RunPlan& plan, BenchSetup& setup) {
            if (plan.link.edp_lanes() < least_lanes) {
              throw InputError(std::string("the fault ") + name + " needs two lanes or more");
            }
            setup.damage = damage;
          }};
}

}  // namespace

std::vector<Fault> edp_faults() {
  return {
      link_fault("edp-symbol-error", "One code word is not in the 8b/10b code", "edp.code",
                 Damage::kSymbolError),
      link_fault("edp-disparity", "The running disparity slips once", "edp.disparity",
                 Damage::kDisparityError),
      link_fault("edp-wrong-msa", "The MSA's vertical total is wrong by 32", "edp.msa",
                 Damage::kWrongAttribute),
      link_fault("edp-lane-swap", "Lanes 0 and 1 are exchanged", "edp.lane_skew", Damage::kLaneSwap,
                 2),
      link_fault("edp-lane-skew", "The last lane is one symbol late", "edp.lane_skew",
                 Damage::kLaneSkew, 2),
      link_fault("edp-pair-inverted", "The two wires of lane 0 are exchanged", "edp.training",
                 Damage::kPairInverted),
      link_fault("edp-aux-inverted", "The two wires of AUX are exchanged", "edp.aux_framing",
                 Damage::kAuxInverted),
      {"edp-link-rate", "The link's clock is 500 ppm fast", FaultNeeds::kEdp, "edp.link_rate",
       [](const RunPlan&, BenchSetup& setup) { setup.clock_scale = 1.0005; }},
  };
}

}  // namespace panelbench
