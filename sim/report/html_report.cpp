#include "sim/report/html_report.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "models/common/text.h"
#include "models/rules/rule_table.h"
#include "sim/report/html_figures.h"
#include "sim/report/html_style.h"
#include "sim/report/markup.h"
#include "sim/report/wording.h"

namespace panelbench {
namespace {

struct RuleFamily {
  std::string_view prefix;
  const char* title;
};

// The last takes every rule that no other does.
constexpr RuleFamily kRuleFamilies[] = {{"clock.", "Clock"},
                                        {"capture.", "Capture"},
                                        {"design.", "Design"},
                                        {"pll", "Design"},
                                        {"de.", "Data enable"},
                                        {"sync.", "Syncs"},
                                        {"lvds.", "LVDS link"},
                                        {"edp.", "eDP link"},
                                        {"ddc.", "DDC"},
                                        {"power.", "Power sequence"},
                                        {"backlight.", "Backlight"},
                                        {"", "Video"}};

const char* family_title(const std::string& rule) {
  return std::find_if(std::begin(kRuleFamilies), std::end(kRuleFamilies),
                      [&](const RuleFamily& family) { return rule.rfind(family.prefix, 0) == 0; })
      ->title;
}

std::string html_section(const char* title, const std::string& body) {
  return body.empty() ? "" : fmt::format("<h2>{}</h2>\n{}\n", title, body);
}

std::string status_words(Status status) {
  return status == Status::kNotChecked ? "not checked" : name_of(status);
}

std::string html_header(const Report& report) {
  std::vector<std::string> facts = {describe(report.link)};
  if (!report.pattern.empty()) facts.push_back("pattern " + report.pattern);
  facts.push_back(fmt::format("{} frame{} judged", report.frames, report.frames == 1 ? "" : "s"));
  std::vector<std::string> counts;
  for (const Status status : {Status::kFail, Status::kWarn, Status::kPass, Status::kNotChecked}) {
    const auto count = std::count_if(report.checks.begin(), report.checks.end(),
                                     [&](const Check& check) { return check.status == status; });
    if (count == 0) continue;
    counts.push_back(fmt::format(R"(<span class="status {}">{} {}</span>)", name_of(status), count,
                                 status_words(status)));
  }
  return fmt::format(
      R"(<header><div class="verdict {0}">{0}</div><div><h1>{1}</h1><p class="dim">{2}</p>)"
      "<p>{3}</p><p>{4}</p></div></header>\n",
      report.passed() ? "pass" : "fail", escape_markup(report.panel),
      escape_markup(join(facts, " · ")), join(counts, " · "),
      escape_markup(join(qualifications(report), " · ")));
}

std::string html_headline_figures(const Measured& measured) {
  std::string cards;
  const auto add_size = [&](const char* name, std::optional<int> h, std::optional<int> v) {
    if (h && v) cards += fmt::format("<div><dt>{}</dt><dd>{} x {}</dd></div>", name, *h, *v);
  };
  const auto add_rate = [&](const char* name, std::optional<Hertz> rate) {
    if (!rate) return;
    cards += fmt::format("<div><dt>{}</dt><dd>{}</dd></div>", name, quantity(rate->value, "Hz"));
  };
  add_size("Active", measured.h.active, measured.v.active);
  add_size("Total", measured.h.total, measured.v.total);
  add_rate("Frame rate", measured.frame_rate);
  add_rate("Pixel clock", measured.pixel_clock);
  add_rate("Link clock", measured.link_clock);
  return cards.empty() ? "" : "<dl>" + cards + "</dl>\n";
}

std::string html_problems(const Checks& checks) {
  std::string html;
  for (const Status status : {Status::kFail, Status::kWarn}) {
    for (const Check& check : checks) {
      if (check.status != status) continue;
      html += fmt::format(
          R"(<div class="problem {0}"><a class="rule" href="#{1}">{1}</a> {2}{3})"
          R"(<p class="dim">{4}</p></div>)",
          name_of(status), escape_markup(check.rule), escape_markup(check.message),
          check.place ? R"( <span class="dim">()" + describe(*check.place) + ")</span>" : "",
          check.allowed ? "Allowed by --allow."
                        : escape_markup("Look at: " + hint_for(check) + "."));
    }
  }
  return html;
}

std::string html_check_row(const Check& check) {
  const auto figure = [&](std::optional<double> value) {
    return value ? escape_markup(quantity(*value, check.unit)) : "";
  };
  const std::string status = name_of(check.status);
  std::string row = fmt::format(
      R"(<tr id="{1}" class="row {0}"><td class="status">{2}</td><td class="rule">{1}</td>)"
      R"(<td class="number">{3}</td><td class="number dim">{4}</td><td>{5}</td>)"
      R"(<td class="dim">{6}</td><td class="dim">{7}</td></tr>)",
      status, escape_markup(check.rule), status_words(check.status), figure(check.measured),
      figure(check.min), limit_bar(check), figure(check.max), escape_markup(check.source));
  if (!check.message.empty()) {
    row += fmt::format(R"(<tr class="{}"><td></td><td class="why" colspan="6">{}</td></tr>)",
                       check.status == Status::kPass ? "not_checked" : status,
                       escape_markup(check.message));
  }
  return row + '\n';
}

// Rules that went unchecked for one reason share a row.
std::string html_family_rows(const Checks& family) {
  std::string rows;
  std::map<std::string, std::vector<std::string>> unchecked;
  for (const Check& check : family) {
    if (check.status == Status::kNotChecked) {
      unchecked[check.message].push_back(check.rule);
    } else {
      rows += html_check_row(check);
    }
  }
  for (const auto& [reason, rules] : unchecked) {
    rows += fmt::format(
        R"(<tr class="row not_checked"><td class="status">not checked</td><td colspan="6">)"
        R"(<span class="rule">{}</span><div class="why">{}</div></td></tr>)",
        escape_markup(join(rules, ", ")), escape_markup(reason));
  }
  return rows;
}

std::string html_checks(const Checks& checks) {
  std::vector<std::pair<std::string, Checks>> families;  // as they first occur
  for (const Check& check : checks) {
    const std::string title = family_title(check.rule);
    auto family = std::find_if(families.begin(), families.end(),
                               [&](const auto& one) { return one.first == title; });
    if (family == families.end()) family = families.insert(family, {title, {}});
    family->second.push_back(check);
  }
  std::string html =
      R"(<div class="scroll"><table><thead><tr><th>Status</th><th>Rule</th>)"
      R"(<th class="number">Measured</th><th class="number">Min</th><th></th><th>Max</th>)"
      "<th>Source</th></tr></thead>\n";
  for (const auto& [title, family] : families) {
    html += fmt::format("<tbody><tr><th colspan=\"7\">{}</th></tr>\n{}</tbody>", title,
                        html_family_rows(family));
  }
  return html + "</table></div>";
}

std::string html_timing(const Measured& measured) {
  const std::string line = timing_diagram(measured.h, "HSYNC", "pixels");
  const std::string frame = timing_diagram(measured.v, "VSYNC", "lines");
  if (line.empty() && frame.empty()) return "";
  return (line.empty() ? "" : "<h3>One line</h3>" + line) +
         (frame.empty() ? "" : "<h3>One frame</h3>" + frame) +
         R"(<p class="dim">As measured. The blanking is magnified.</p>)";
}

std::string html_power(const std::vector<PowerTrace>& traces) {
  const std::string diagram = power_diagram(traces);
  if (diagram.empty()) return "";
  return diagram +
         R"(<p class="dim">Each figure is the time between two grid lines; long waits are drawn )"
         "short. A ramp is drawn whole, and judged from 10 % to 90 %.</p>";
}

std::string html_notes(const std::vector<std::string>& notes) {
  std::string items;
  for (const std::string& note : notes) items += "<li>" + escape_markup(note) + "</li>\n";
  return items.empty() ? "" : "<ul>" + items + "</ul>";
}

std::string html_log(const char* title, const std::vector<std::string>& lines) {
  if (lines.empty()) return "";
  constexpr std::size_t kMostBytes = 150'000;
  std::string text;
  for (std::size_t at = 0; at < lines.size(); ++at) {
    if (text.size() > kMostBytes) {
      text += fmt::format("({} more lines, which --json has)\n", lines.size() - at);
      break;
    }
    text += escape_markup(lines[at]) + '\n';
  }
  return fmt::format("<details><summary>{}</summary><pre>{}</pre></details>\n", title, text);
}

}  // namespace

std::string html_report(const Report& report) {
  const std::string head = fmt::format(
      R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>{}: {} - panelbench</title>
<style>{}</style></head><body>
)",
      escape_markup(report.panel), report.passed() ? "pass" : "fail", kHtmlStyle);
  return head + html_header(report) + html_headline_figures(report.measured) +
         html_problems(report.checks) + html_section("Picture", picture_figure(report)) +
         html_section("Timing", html_timing(report.measured)) +
         html_section("Power sequence", html_power(report.power)) +
         html_section("Checks", html_checks(report.checks)) +
         html_section("Notes", html_notes(report.notes)) + html_log("Console", report.console_log) +
         html_log("AUX channel", report.aux_log) +
         "<footer>panelbench " PANELBENCH_VERSION "</footer>\n</body></html>\n";
}

}  // namespace panelbench
