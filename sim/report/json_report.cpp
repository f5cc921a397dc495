#include "sim/report/json_report.h"

#include <nlohmann/json.hpp>

#include "models/rules/rule_table.h"
#include "sim/report/json_values.h"

namespace panelbench {
namespace {

using ReportJson = nlohmann::ordered_json;

constexpr int kReportFormatVersion = 1;

ReportJson json_rate(std::optional<Hertz> value) {
  return value ? json_figure(value->value) : ReportJson(nullptr);
}

ReportJson json_check(const Check& check) {
  ReportJson json{{"rule", check.rule},
                  {"status", name_of(check.status)},
                  {"measured", json_figure(check.measured)},
                  {"min", json_figure(check.min)},
                  {"max", json_figure(check.max)},
                  {"unit", check.unit},
                  {"source", check.source}};
  if (!check.message.empty()) json["message"] = check.message;
  if (const std::string hint = hint_for(check); !hint.empty()) json["hint"] = hint;
  if (check.allowed) json["allowed"] = true;
  if (check.place) {
    json["frame"] = json_figure(check.place->frame);
    json["line"] = json_figure(check.place->line);
    json["time_ms"] = json_figure(Milliseconds(check.place->time).count());
  }
  return json;
}

}  // namespace

ReportJson json_figure(std::optional<double> value) {
  if (!value) return nullptr;
  const double rounded = std::round(*value * 1e6) / 1e6;
  if (rounded == std::floor(rounded) || std::abs(rounded) >= 1e6) return std::llround(rounded);
  return rounded;
}

ReportJson json_measured(const Measured& measured) {
  ReportJson json{{"pixel_clock_hz", json_rate(measured.pixel_clock)},
                  {"link_clock_hz", json_rate(measured.link_clock)},
                  {"frame_rate_hz", json_rate(measured.frame_rate)}};
  const std::pair<std::string, const MeasuredAxis&> axes[]{{"h", measured.h}, {"v", measured.v}};
  for (const auto& [prefix, axis] : axes) {
    json[prefix + "_active"] = json_figure(axis.active);
    json[prefix + "_front"] = json_figure(axis.front);
    json[prefix + "_sync"] = json_figure(axis.sync);
    json[prefix + "_back"] = json_figure(axis.back);
    json[prefix + "_total"] = json_figure(axis.total);
  }
  for (const auto& [prefix, axis] : axes) {
    ReportJson& active = json[prefix + "sync_active"];
    if (axis.polarity) active = axis.polarity == Polarity::kHigh ? "high" : "low";
  }
  return json;
}

std::string json_report(const Report& report) {
  ReportJson json{{"format_version", kReportFormatVersion},
                  {"panel", report.panel},
                  {"verdict", report.passed() ? "pass" : "fail"},
                  {"basis", name_of(report.basis)},
                  {"limits_confirmed", report.limits_confirmed},
                  {"caveats", report.caveats},
                  {"link", name_of(report.link.kind)},
                  {"pattern", report.pattern.empty() ? ReportJson() : ReportJson(report.pattern)},
                  {"frames", report.frames},
                  {"measured", json_measured(report.measured)},
                  {"checks", ReportJson::array()},
                  {"notes", report.notes}};
  for (const Check& check : report.checks) json["checks"].push_back(json_check(check));
  if (!report.console_log.empty()) json["console"] = report.console_log;
  if (!report.aux_log.empty()) json["aux"] = report.aux_log;
  return json.dump(2, ' ', false, ReportJson::error_handler_t::replace);
}

}  // namespace panelbench
