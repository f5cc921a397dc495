#include "sim/window/window_scene.h"

#include <fmt/core.h>

#include <algorithm>

#include "models/common/text.h"

namespace panelbench {
namespace {

std::string axis_figures(const MeasuredAxis& axis) {
  std::vector<std::string> figures;
  for (const std::optional<int>& figure : {axis.active, axis.front, axis.sync, axis.back}) {
    figures.push_back(figure ? std::to_string(*figure) : "?");
  }
  return join(figures, "/");
}

std::string mode_figures(const Measured& measured) {
  if (!measured.pixel_clock) return "no video yet";
  const std::string rate =
      measured.frame_rate ? fmt::format(", {:.3f} Hz", measured.frame_rate->value) : "";
  return fmt::format("{:.3f} MHz, {} x {}{}", measured.pixel_clock->megahertz(),
                     axis_figures(measured.h), axis_figures(measured.v), rate);
}

std::string finding_text(const Check& check) {
  return fmt::format("{} {}: {}", check.status == Status::kFail ? "FAIL" : "WARN", check.rule,
                     check.message);
}

}  // namespace

void WindowScene::update(const PanelView& view) {
  picture = view.picture;
  lit = view.lit;
  brightness = view.brightness;
  mode = mode_figures(view.measured);
  progress = fmt::format("{:.1f} ms, {} frame{}", Milliseconds(view.time).count(), view.frames,
                         view.frames == 1 ? "" : "s");
  status = view.first_violation ? view.first_violation->status : Status::kNotChecked;
  finding = view.first_violation ? finding_text(*view.first_violation) : "No violation so far";
}

void WindowScene::conclude(const Report& report) {
  if (!report.picture.empty()) picture = report.picture;
  wrong_pixels = report.wrong_pixels;
  mode = mode_figures(report.measured);
  progress = fmt::format("ended, {} frame{}", report.frames, report.frames == 1 ? "" : "s");
  status = report.passed() ? Status::kPass : Status::kFail;
  finding = join(report.caveats, "; ");
  finding.insert(0, finding.empty() ? "PASS" : "PASS, but ");
  const Status worst = report.passed() ? Status::kWarn : Status::kFail;
  const auto listed = std::find_if(report.checks.begin(), report.checks.end(),
                                   [&](const Check& check) { return check.status == worst; });
  if (listed == report.checks.end()) return;
  const Check* const earliest = report.first(worst);
  const std::string text = finding_text(earliest != nullptr ? *earliest : *listed);
  finding = report.passed() ? finding + ". " + text : text;
  status = worst;
}

}  // namespace panelbench
