#include "models/description/provenance.h"

#include <fmt/core.h>

#include "models/description/power_steps.h"

namespace panelbench {

std::string name_of(Basis basis) {
  return basis == Basis::kDatasheet ? "datasheet" : basis == Basis::kEdid ? "edid" : "mode";
}

Basis basis_of(const Panel& panel) {
  const TimingLimits& timing = panel.timing;
  Basis basis = panel.edid.empty() ? Basis::kMode : Basis::kEdid;
  for (const Limit* limit :
       {&timing.pixel_clock_hz, &timing.frame_rate_hz, &timing.h_total, &timing.v_total,
        &timing.clock_at_60_hz, &timing.line_rate_hz, &timing.h_porches.front,
        &timing.h_porches.sync, &timing.h_porches.back, &timing.v_porches.front,
        &timing.v_porches.sync, &timing.v_porches.back}) {
    if (limit->empty()) continue;
    if (limit->source != kEdidRangeSource) return Basis::kDatasheet;
    basis = Basis::kEdid;
  }
  return basis;
}

const std::vector<std::string>& figure_names() {
  static const std::vector<std::string> names = [] {
    std::vector<std::string> all = {
        "name",           "size",      "de_mode",  "edid",    "link",     "channels",
        "mapping",        "depth",     "mode",     "porches", "polarity", "pixel_clock",
        "frame_rate",     "line_rate", "h_active", "h_total", "h_front",  "h_sync",
        "h_back",         "v_active",  "v_total",  "v_front", "v_sync",   "v_back",
        "totals_at_60hz", "pwm",       "duty",     "low_duty"};
    for (const PowerStepInfo& info : power_steps()) all.emplace_back(info.name);
    return all;
  }();
  return names;
}

std::vector<std::string> cautions_of(const Panel& panel) {
  std::vector<std::string> cautions;
  if (panel.provenance.draft) {
    cautions.emplace_back(
        "The limits were read by machine, and nobody has confirmed them: compare the draft that "
        "`import` writes with the datasheet, then remove its `draft = true`.");
  }
  if (!panel.foreign_link.empty()) {
    cautions.push_back(fmt::format(
        "The panel's link is {}, which is not one of panelbench's. Only its timing can be judged, "
        "as parallel RGB ahead of the transmitter.",
        panel.foreign_link));
  }
  return cautions;
}

}  // namespace panelbench
