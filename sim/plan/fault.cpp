#include "sim/plan/fault.h"

#include <algorithm>

#include "models/common/input_error.h"
#include "models/common/text.h"
#include "sim/plan/bench_setup.h"

namespace panelbench {
namespace {

auto damaging(Damage damage) {
  return [damage](const RunPlan& /*plan*/, BenchSetup& setup) { setup.damage = damage; };
}

// An eDP link keeps its own rate, or it would not train.
void fast_clock(const RunPlan& plan, BenchSetup& setup) {
  constexpr double kScale = 1.06;
  if (plan.link.is_edp()) {
    std::uint32_t& khz = setup.config.pixel_clock_khz;
    khz = std::min(khz * kScale, plan.link.edp_capacity().value / 1e3);
  } else {
    setup.clock_scale = kScale;
  }
}

void other_mapping(const RunPlan& plan, BenchSetup& setup) {
  const bool vesa = plan.link.mapping == LvdsMapping::kVesa24;
  setup.config.mapping = static_cast<int>(vesa ? LvdsMapping::kJeida24 : LvdsMapping::kVesa24);
}

}  // namespace

std::vector<Fault> video_faults() {
  using Needs = FaultNeeds;
  return {
      {"short-line", "One line in the middle of a frame ends a clock early", Needs::kAnyLink,
       "h_active", damaging(Damage::kShortLine)},
      {"de-glitch", "DE drops for one clock in the middle of a line", Needs::kLvdsOrRgb,
       "de.unbroken", damaging(Damage::kDeGlitch)},
      {"missing-line", "One line in the middle of a frame has no DE", Needs::kAnyLink, "v_active",
       damaging(Damage::kMissingLine)},
      {"de-dies", "DE stays low from the second frame's second line on", Needs::kLvdsOrRgb,
       "de.continuous", damaging(Damage::kDeDies)},
      {"de-sticks", "DE stays high from the second frame's second line on", Needs::kLvdsOrRgb,
       "h_active", damaging(Damage::kDeSticks)},
      {"wrong-pixel", "One bit of one pixel is inverted", Needs::kAnyLink, "picture",
       damaging(Damage::kWrongPixel)},
      {"clock-off", "The pixel clock runs 6 % fast, or fills an eDP link", Needs::kAnyLink,
       "pixel_clock", fast_clock},
      {"no-clock", "The PLL never locks, so video never starts", Needs::kAnyLink, "de.present",
       [](const RunPlan&, BenchSetup& setup) { setup.clock_locks = false; }},
      {"odd-even-swap", "The two channels are exchanged", Needs::kDualLvds, "picture",
       damaging(Damage::kOddEvenSwap)},
      {"channel-skew", "The second channel is a clock late", Needs::kDualLvds,
       "lvds.channels_in_step", damaging(Damage::kChannelSkew)},
      {"lane-swap", "Data lanes 0 and 1 are exchanged", Needs::kLvds, "picture",
       damaging(Damage::kLaneSwap)},
      {"pair-inverted", "The two wires of data lane 1 are exchanged", Needs::kLvds, "picture",
       damaging(Damage::kPairInverted)},
      {"wrong-mapping", "VESA colour mapping to a JEIDA panel, or the reverse", Needs::kLvds,
       "picture", other_mapping},
      {"bit-slip", "The data lanes are one bit late against the clock lane", Needs::kLvds,
       "h_active", damaging(Damage::kBitSlip)},
      {"clock-lane-glitch", "One word on the clock lane loses a bit", Needs::kLvds,
       "lvds.clock_pattern", damaging(Damage::kClockLaneGlitch)},
  };
}

const std::vector<Fault>& all_faults() {
  static const std::vector<Fault> kFaults = [] {
    std::vector<Fault> faults;
    for (const auto& family : {video_faults(), edp_faults(), power_faults()}) {
      faults.insert(faults.end(), family.begin(), family.end());
    }
    return faults;
  }();
  return kFaults;
}

const Fault& find_fault(std::string_view name) {
  std::vector<std::string> names;
  for (const Fault& fault : all_faults()) {
    if (fault.name == lower_case(name)) return fault;
    names.push_back(fault.name);
  }
  throw InputError(unknown_name("fault", name, names) + " (`panelbench faults` lists them)");
}

}  // namespace panelbench
