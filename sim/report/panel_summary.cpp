#include "sim/report/panel_summary.h"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "models/common/text.h"
#include "models/description/mode_bounds.h"
#include "models/description/power_steps.h"
#include "models/description/provenance.h"
#include "models/findings/check.h"
#include "models/rules/self_check.h"

namespace panelbench {
namespace {

constexpr std::size_t kSummaryWidth = 100;

using SummaryRows = std::vector<std::vector<std::string>>;

// `alignment` has an 'l' or an 'r' for each column.
std::string aligned(const SummaryRows& rows, std::string_view alignment, std::string_view indent) {
  std::vector<std::size_t> widths(alignment.size());
  for (const auto& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  std::string text;
  for (const auto& row : rows) {
    std::string line(indent);
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (widths[i] == 0) continue;
      const std::string padding(widths[i] - row[i].size(), ' ');
      line += (alignment[i] == 'r' ? padding + row[i] : row[i] + padding) + "  ";
    }
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  return text;
}

std::string hanging(const std::string& lead, const std::string& prose) {
  std::string text;
  std::string line = lead;
  for (const std::string& word : split_words(prose)) {
    if (line.size() > lead.size() && line.size() + 1 + word.size() > kSummaryWidth) {
      text += line + '\n';
      line.assign(lead.size(), ' ');
    }
    line += " " + word;
  }
  return text + line + '\n';
}

std::string bullets(const std::string& heading, const std::vector<std::string>& items) {
  std::string text = items.empty() ? "" : "\n" + heading + "\n";
  for (const std::string& item : items) text += hanging("  -", item);
  return text;
}

std::string bound_text(std::optional<double> bound, double unit = 1) {
  return bound ? quantity(*bound / unit, "") : "-";
}

std::vector<std::string> limit_cells(const std::string& name, const Limit& limit,
                                     const std::string& unit, std::optional<double> nominal = {}) {
  const double scale = unit == "MHz" ? 1e6 : unit == "kHz" ? 1e3 : 1;
  return {name,
          nominal ? bound_text(nominal, scale) : "",
          bound_text(limit.min, scale),
          bound_text(limit.typical, scale),
          bound_text(limit.max, scale),
          unit,
          limit.empty() ? "no limit published" : limit.source};
}

Limit less_active(Limit limit, int active) {
  for (std::optional<double>* bound : {&limit.min, &limit.typical, &limit.max}) {
    if (*bound) **bound -= active;
  }
  return limit;
}

std::string identity_section(const Panel& panel) {
  const Mode& mode = panel.mode;
  const auto axis = [](const Axis& a, Polarity sync) {
    return fmt::format("{} active + {} front + {} sync + {} back = {}, sync active {}", a.active,
                       a.front, a.sync, a.back, a.total(),
                       sync == Polarity::kHigh ? "high" : "low");
  };
  SummaryRows rows;
  if (!panel.maker.empty()) rows.push_back({"maker", panel.maker});
  if (!panel.datasheet.empty()) rows.push_back({"datasheet", panel.datasheet});
  if (panel.width_mm && panel.height_mm) {
    rows.push_back({"size", fmt::format("{:g} x {:g} mm", *panel.width_mm, *panel.height_mm)});
  }
  rows.push_back({"link", describe(panel.link) + (panel.link_inferred ? " (inferred)" : "") +
                              (panel.de_mode && !panel.link.is_edp() ? ", DE mode" : "")});
  if (!panel.foreign_link.empty()) rows.back()[1] += ", in place of " + panel.foreign_link;
  if (const Dpcd& dpcd = panel.dpcd; panel.link.is_edp()) {
    rows.push_back(
        {"DPCD", fmt::format("revision {}.{}{}{}{}", dpcd.revision >> 4, dpcd.revision & 15,
                             dpcd.enhanced_framing ? ", enhanced framing" : "",
                             dpcd.alternate_scrambler_seed ? ", ASSR" : "",
                             dpcd.assumed ? " (assumed)" : "")});
  }
  rows.push_back(
      {"EDID", panel.edid.empty() ? "none" : fmt::format("{} bytes", panel.edid.size())});
  rows.push_back(
      {"mode", fmt::format("{}x{} at {:.3f} Hz, {}", mode.h.active, mode.v.active,
                           mode.frame_rate().value, quantity(mode.pixel_clock.value, "Hz"))});
  rows.push_back({"horizontal", axis(mode.h, mode.hsync)});
  rows.push_back({"vertical", axis(mode.v, mode.vsync)});
  rows.push_back({"modeline", modeline_of(mode)});
  return panel.name + "\n" + aligned(rows, "ll", "  ");
}

std::string limits_section(const Panel& panel) {
  const Mode& mode = panel.mode;
  const TimingLimits& limits = panel.timing;
  SummaryRows rows = {
      {"", "nominal", "min", "typ", "max", "", "source"},
      limit_cells("pixel_clock", limits.pixel_clock_hz, "MHz", mode.pixel_clock.value),
      limit_cells("frame_rate", limits.frame_rate_hz, "Hz", mode.frame_rate().value),
      limit_cells("h_total", limits.h_total, "pixels", mode.h.total()),
      limit_cells("h_blank", less_active(limits.h_total, mode.h.active), "pixels", mode.h.blank()),
      limit_cells("v_total", limits.v_total, "lines", mode.v.total()),
      limit_cells("v_blank", less_active(limits.v_total, mode.v.active), "lines", mode.v.blank())};
  if (limits.clock_at_60_hz.min || limits.clock_at_60_hz.max) {
    rows.push_back(limit_cells("totals x 60 Hz", limits.clock_at_60_hz, "MHz",
                               60.0 * mode.h.total() * mode.v.total()));
  }
  if (!limits.line_rate_hz.empty()) {
    rows.push_back(limit_cells("line_rate", limits.line_rate_hz, "kHz",
                               mode.pixel_clock.value / mode.h.total()));
  }
  const auto add_porches = [&](const std::string& letter, const PorchLimits& porches,
                               const Axis& axis, const char* unit) {
    for (const auto& [part, limit, width] : {std::tuple("_front", &porches.front, axis.front),
                                             std::tuple("_sync", &porches.sync, axis.sync),
                                             std::tuple("_back", &porches.back, axis.back)}) {
      if (!limit->empty()) rows.push_back(limit_cells(letter + part, *limit, unit, width));
    }
  };
  add_porches("h", limits.h_porches, mode.h, "pixels");
  add_porches("v", limits.v_porches, mode.v, "lines");
  const BacklightLimits& backlight = panel.backlight;
  rows.push_back(limit_cells("PWM frequency", backlight.pwm_hz, "Hz"));
  rows.push_back(limit_cells("PWM duty", backlight.duty_percent, "%"));
  if (backlight.low_duty_below_percent) {
    rows.push_back(limit_cells(
        fmt::format("PWM under {:g} % duty", *backlight.low_duty_below_percent),
        {std::nullopt, std::nullopt, backlight.low_duty_max_hz, backlight.pwm_hz.source}, "Hz"));
  }
  return "\nLimits\n" + aligned(rows, "lrrrrll", "  ");
}

std::string power_section(const PowerLimits& power) {
  SummaryRows rows = {{"", "", "min", "max", "", "source"}};
  for (const PowerStepInfo& info : power_steps()) {
    const auto step = power.steps.find(info.step);
    if (step == power.steps.end()) continue;
    const Limit& ms = step->second.ms;
    rows.push_back({name_of(info.step), step->second.symbol, bound_text(ms.min), bound_text(ms.max),
                    std::string(info.edges), ms.source});
  }
  return fmt::format(
      "\nPower sequence, ms{}\n{}",
      power.assumed ? " (assumed: a conservative default, not from a datasheet)" : "",
      aligned(rows, "llrrll", "  "));
}

std::string errata_section(const std::vector<Erratum>& errata) {
  std::string text = errata.empty() ? "" : "\nErrata of the datasheet\n";
  for (const Erratum& erratum : errata) {
    text += hanging("  - printed:", erratum.printed) + hanging("    used:   ", erratum.used);
  }
  return text;
}

std::string figures_section(const std::string& heading,
                            const std::map<std::string, std::string>& figures) {
  std::vector<std::string> items;
  for (const std::string& name : figure_names()) {
    if (figures.count(name) != 0) items.push_back(name + ": " + figures.at(name));
  }
  return bullets(heading, items);
}

}  // namespace

std::string panel_summary(const Panel& panel) {
  std::vector<std::string> notes = panel.notes;
  notes.insert(notes.end(), panel.datasheet_notes.begin(), panel.datasheet_notes.end());
  std::vector<std::string> findings;
  for (const Finding& finding : self_check(panel)) findings.push_back(finding.message);
  if (findings.empty()) findings.emplace_back("The figures agree with one another.");
  return identity_section(panel) + limits_section(panel) + power_section(panel.power) +
         figures_section("Stated", panel.provenance.stated) +
         figures_section("Assumed", panel.provenance.assumed) +
         bullets("Left out", panel.provenance.left_out) + errata_section(panel.errata) +
         bullets("Notes", notes) + bullets("Self-check", findings);
}

std::string panel_table(const std::vector<ListedPanel>& panels) {
  const bool of_library = !panels.empty() && !panels[0].file.empty();
  SummaryRows rows = {{"panel", "pixels", "MHz", "Hz", "link", "maker", of_library ? "file" : ""}};
  for (const ListedPanel& panel : panels) {
    const Mode& mode = panel.mode;
    const std::string link = panel.foreign_link.empty() ? describe(panel.link) : panel.foreign_link;
    rows.push_back({panel.name, fmt::format("{}x{}", mode.h.active, mode.v.active),
                    fmt::format("{:.1f}", mode.pixel_clock.megahertz()),
                    fmt::format("{:.3f}", mode.frame_rate().value),
                    link + (panel.link_inferred ? " (inferred)" : ""), panel.maker,
                    printable(panel.file) +
                        (panel.count > 1 ? fmt::format(" and {} more", panel.count - 1) : "")});
  }
  return aligned(rows, "llrrlll", "");
}

}  // namespace panelbench
