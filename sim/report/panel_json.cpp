#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "models/description/link_capacity.h"
#include "models/description/mode_bounds.h"
#include "models/description/power_steps.h"
#include "models/description/provenance.h"
#include "models/rules/self_check.h"
#include "sim/report/json_values.h"
#include "sim/report/panel_summary.h"

namespace panelbench {
namespace {

using PanelJson = nlohmann::ordered_json;

PanelJson nominal_mode_json(const Mode& mode, const Link& link) {
  const auto axis = [](const Axis& a, Polarity sync) {
    return MeasuredAxis{a.active, a.front, a.sync, a.back, a.total(), sync};
  };
  const Hertz link_clock =
      link.is_edp() ? link.symbol_rate() : Hertz{mode.pixel_clock.value / link.pixels_per_clock()};
  return json_measured({mode.pixel_clock, link_clock, mode.frame_rate(), axis(mode.h, mode.hsync),
                        axis(mode.v, mode.vsync)});
}

PanelJson panel_link_json(const ListedPanel& panel) {
  const Link& link = panel.link;
  PanelJson json;
  json["kind"] = name_of(link.kind);
  json["bits_per_colour"] = link.bits_per_colour;
  json["mapping"] = link.is_lvds() ? PanelJson(name_of(link.mapping)) : nullptr;
  json["rate"] = link.is_edp() ? PanelJson(name_of(link.rate)) : nullptr;
  json["inferred"] = panel.link_inferred;
  json["stands_in_for"] = panel.foreign_link.empty() ? nullptr : PanelJson(panel.foreign_link);
  json["carries_mode"] = capacity_problem(link, panel.mode).empty();
  return json;
}

PanelJson limit_json(const Limit& limit) {
  PanelJson json;
  json["min"] = json_figure(limit.min);
  json["typ"] = json_figure(limit.typical);
  json["max"] = json_figure(limit.max);
  json["source"] = limit.source;
  return json;
}

PanelJson limits_json(const Panel& panel) {
  PanelJson json;
  json["pixel_clock_hz"] = limit_json(panel.timing.pixel_clock_hz);
  json["frame_rate_hz"] = limit_json(panel.timing.frame_rate_hz);
  json["h_total"] = limit_json(panel.timing.h_total);
  json["v_total"] = limit_json(panel.timing.v_total);
  json["totals_at_60hz_hz"] = limit_json(panel.timing.clock_at_60_hz);
  json["line_rate_hz"] = limit_json(panel.timing.line_rate_hz);
  for (const auto& [axis, porches] :
       {std::pair("h", &panel.timing.h_porches), std::pair("v", &panel.timing.v_porches)}) {
    json[fmt::format("{}_front", axis)] = limit_json(porches->front);
    json[fmt::format("{}_sync", axis)] = limit_json(porches->sync);
    json[fmt::format("{}_back", axis)] = limit_json(porches->back);
  }
  json["pwm_hz"] = limit_json(panel.backlight.pwm_hz);
  json["duty_percent"] = limit_json(panel.backlight.duty_percent);
  json["low_duty"]["below_percent"] = json_figure(panel.backlight.low_duty_below_percent);
  json["low_duty"]["max_hz"] = json_figure(panel.backlight.low_duty_max_hz);
  return json;
}

PanelJson power_json(const PowerLimits& power) {
  PanelJson json;
  json["assumed"] = power.assumed;
  for (const auto& [step, limit] : power.steps) {
    PanelJson& row = json[name_of(step) + "_ms"] = limit_json(limit.ms);
    row["symbol"] = limit.symbol;
    row["assumed"] = power.assumed || limit.ms.source == kAssumedSource;
  }
  return json;
}

PanelJson dpcd_json(const Dpcd& dpcd) {
  PanelJson json;
  json["revision"] = fmt::format("{}.{}", dpcd.revision >> 4, dpcd.revision & 15);
  json["enhanced_framing"] = dpcd.enhanced_framing;
  json["assr"] = dpcd.alternate_scrambler_seed;
  json["assumed"] = dpcd.assumed;
  return json;
}

PanelJson panel_heading_json(const ListedPanel& panel) {
  PanelJson json;
  json["name"] = panel.name;
  json["maker"] = panel.maker;
  json["link"] = panel_link_json(panel);
  json["mode"] = nominal_mode_json(panel.mode, panel.link);
  return json;
}

std::string panel_json_text(const PanelJson& json) {
  return json.dump(2, ' ', false, PanelJson::error_handler_t::replace) + "\n";
}

}  // namespace

std::string panel_json(const Panel& panel, const std::string& written) {
  PanelJson json;
  json["format_version"] = 1;
  json.update(panel_heading_json(
      {panel.name, panel.maker, panel.mode, panel.link, panel.link_inferred, panel.foreign_link}));
  json["basis"] = name_of(basis_of(panel));
  json["draft"] = panel.provenance.draft;
  json["modeline"] = modeline_of(panel.mode);
  json["datasheet"] = panel.datasheet;
  json["width_mm"] = json_figure(panel.width_mm);
  json["height_mm"] = json_figure(panel.height_mm);
  json["de_mode"] = panel.de_mode;
  json["limits"] = limits_json(panel);
  json["power"] = power_json(panel.power);
  json["dpcd"] = panel.link.is_edp() ? dpcd_json(panel.dpcd) : nullptr;
  std::string edid;
  for (const std::uint8_t byte : panel.edid) edid += fmt::format("{:02x}", byte);
  json["edid"] = edid.empty() ? nullptr : PanelJson(edid);
  json["errata"] = PanelJson::array();
  json["findings"] = PanelJson::array();
  for (const Erratum& erratum : panel.errata) {
    json["errata"].push_back({{"printed", erratum.printed}, {"used", erratum.used}});
  }
  for (const Finding& finding : self_check(panel)) {
    json["findings"].push_back({{"kind", finding.kind}, {"message", finding.message}});
  }
  json["stated"] = panel.provenance.stated;
  json["assumed"] = panel.provenance.assumed;
  json["left_out"] = panel.provenance.left_out;
  json["notes"] = panel.notes;
  for (const std::string& note : panel.datasheet_notes) json["notes"].push_back(note);
  if (!written.empty()) json["output"] = written;
  return panel_json_text(json);
}

std::string panels_json(const std::vector<ListedPanel>& panels) {
  PanelJson json = PanelJson::array();
  for (const ListedPanel& panel : panels) {
    json.push_back(panel_heading_json(panel));
    if (!panel.file.empty()) json.back().update({{"file", panel.file}, {"count", panel.count}});
  }
  return panel_json_text(json);
}

}  // namespace panelbench
