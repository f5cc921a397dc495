#include "sim/report/terminal_report.h"

#include <fmt/core.h>

#include <array>

#include "models/common/text.h"
#include "models/rules/rule_table.h"
#include "sim/report/wording.h"

namespace panelbench {
namespace {

constexpr std::size_t kParagraphIndent = 8;

enum Column { kRule, kMeasured, kMin, kMax, kMargin, kUnit, kSource, kColumns };
using Row = std::array<std::string, kColumns>;

std::string painted(const std::string& text, Status status, bool colour) {
  constexpr std::array<const char*, 4> kCodes{"32", "1;33", "1;31", "2"};  // in Status's order
  return colour ? fmt::format("\x1b[{}m{}\x1b[0m", kCodes[static_cast<int>(status)], text) : text;
}

std::string badge(Status status, bool colour) {
  constexpr std::array<const char*, 4> kBadges{"pass", "WARN", "FAIL", "  - "};
  return "  " + painted(kBadges[static_cast<int>(status)], status, colour) + "  ";
}

std::string paragraph(const std::string& lead, const std::string& text) {
  return panelbench::paragraph(lead, kParagraphIndent, text);
}

Row row_of(const Check& check) {
  const bool in_megahertz = check.unit == "Hz" && check.measured >= 1e6;
  const auto figure = [&](std::optional<double> value) {
    return value ? quantity(*value / (in_megahertz ? 1e6 : 1), "") : "";
  };
  const std::string margin = figure(margin_of(check));
  return {check.rule,
          figure(check.measured),
          figure(check.min),
          figure(check.max),
          margin.empty() || margin[0] == '-' || margin == "0" ? margin : "+" + margin,
          in_megahertz ? "MHz" : check.unit,
          printable(check.source)};
}

std::string table(const Checks& checks, bool colour) {
  std::vector<std::pair<std::string, Row>> rows{
      {std::string(kParagraphIndent, ' '),
       {"rule", "measured", "min", "max", "margin", "", "source"}}};
  for (const Check& check : checks) {
    // Syncs that are in order stand in the measured mode already.
    const bool plain_sync = check.status == Status::kPass && check.rule.rfind("sync.", 0) == 0;
    if (check.status == Status::kNotChecked || plain_sync) continue;
    rows.emplace_back(badge(check.status, colour), row_of(check));
  }
  std::array<std::size_t, kColumns> widths{};
  for (const auto& [lead, row] : rows) {
    for (int column = 0; column < kColumns; ++column) {
      widths[column] = std::max(widths[column], row[column].size());
    }
  }
  std::string page;
  for (const auto& [lead, row] : rows) {
    std::string line = lead;
    for (int column = 0; column < kColumns; ++column) {
      const bool is_figure = column >= kMeasured && column <= kMargin;
      line += is_figure ? fmt::format("{:>{}}  ", row[column], widths[column])
                        : fmt::format("{:<{}}  ", row[column], widths[column]);
    }
    page += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
  }
  return page;
}

// "power.*" if the whole family went unchecked for this reason.
std::string family_or_rule(const Check& unchecked, const Checks& checks) {
  const std::string family = unchecked.rule.substr(0, unchecked.rule.find('.') + 1);
  int members = 0;
  for (const Check& check : checks) {
    if (check.rule.rfind(family, 0) != 0) continue;
    if (check.message != unchecked.message) return unchecked.rule;
    ++members;
  }
  return members > 1 && !family.empty() ? family + "*" : unchecked.rule;
}

// One paragraph for each reason, naming its rules.
std::string unchecked_rules(const Checks& checks, bool colour) {
  std::vector<std::pair<std::string, std::vector<std::string>>> reasons;
  for (const Check& check : checks) {
    if (check.status != Status::kNotChecked) continue;
    auto same = std::find_if(reasons.begin(), reasons.end(),
                             [&](const auto& reason) { return reason.first == check.message; });
    if (same == reasons.end()) same = reasons.insert(same, {check.message, {}});
    std::vector<std::string>& names = same->second;
    const std::string name = family_or_rule(check, checks);
    if (std::find(names.begin(), names.end(), name) == names.end()) names.push_back(name);
  }
  std::string page;
  for (const auto& [reason, names] : reasons) {
    page += paragraph(badge(Status::kNotChecked, colour),
                      fmt::format("not checked: {} ({})", join(names, ", "), reason));
  }
  return page;
}

std::string transcript(const char* title, const std::vector<std::string>& lines) {
  std::string page = lines.empty() ? "" : fmt::format("\n  {}:\n", title);
  for (const std::string& line : lines) page += "    " + printable(line) + "\n";
  return page;
}

std::string verdict(const Report& report, bool colour) {
  return painted(report.passed() ? "PASS" : "FAIL", report.passed() ? Status::kPass : Status::kFail,
                 colour);
}

}  // namespace

std::string terminal_report(const Report& report, bool colour) {
  std::string page =
      fmt::format("{}: {}; {}{} frame{}\n", printable(report.panel), describe(report.link),
                  report.pattern.empty() ? "" : report.pattern + "; ", report.frames,
                  report.frames == 1 ? "" : "s");
  page += fmt::format("  measured {}\n", describe(report.measured));
  for (const std::string& note : report.notes) page += paragraph("  note: ", note);
  page += transcript("console", report.console_log) + transcript("AUX", report.aux_log);
  page += "\n" + table(report.checks, colour) + unchecked_rules(report.checks, colour) + "\n";
  std::string causes;
  for (const Status status : {Status::kFail, Status::kWarn}) {
    for (const Check& check : report.checks) {
      if (check.status != status) continue;
      causes += paragraph(badge(status, colour), check.rule + ": " + explain(check));
      if (const std::string hint = hint_for(check); !hint.empty() && !check.allowed) {
        causes += paragraph(std::string(kParagraphIndent, ' '), "Look at: " + hint + ".");
      }
    }
  }
  for (const Check& check : report.checks) {
    if (check.status == Status::kPass && margin_of(check).value_or(0) < 0 && !check.message.empty())
      causes += paragraph(badge(check.status, colour), check.rule + ": " + check.message);
  }
  if (!causes.empty()) page += causes + "\n";
  return page + fmt::format("{} {}: {}; {}\n", verdict(report, colour), printable(report.panel),
                            tally(report.checks), printable(join(qualifications(report), "; ")));
}

std::string check_table(const Checks& checks, bool colour) { return table(checks, colour); }

std::string summary_line(const Report& report, bool colour) {
  std::vector<std::string> parts = qualifications(report);
  // A datasheet is what the reader of a list takes for granted.
  if (report.basis == Basis::kDatasheet && report.limits_confirmed) parts.erase(parts.begin());
  parts.insert(parts.begin(), describe(report.measured));
  return fmt::format("{} {:<12} {:<9} {}\n", verdict(report, colour), printable(report.panel),
                     name_of(report.link.kind), printable(join(parts, "; ")));
}

}  // namespace panelbench
