#include "sim/report/rule_list.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "models/rules/rule_table.h"
#include "sim/report/wording.h"

namespace panelbench {
namespace {

const char* at_worst(const RuleInfo& rule) {
  return rule.severity == Severity::kFails ? "fail" : "warn";
}

}  // namespace

std::string rules_as_text() {
  constexpr std::size_t kIndent = 4;
  std::string page;
  for (const RuleInfo& rule : all_rules()) {
    const std::string indent(kIndent, ' ');
    page += fmt::format("{}{}\n", rule.name, rule.severity == Severity::kWarns ? " (warns)" : "") +
            paragraph(indent, kIndent, rule.meaning + ".") +
            paragraph(indent, kIndent, "Look at: " + rule.look_at + ".");
  }
  return page;
}

std::string rules_as_json() {
  auto list = nlohmann::ordered_json::array();
  for (const RuleInfo& rule : all_rules()) {
    list.push_back({{"name", rule.name},
                    {"severity", at_worst(rule)},
                    {"meaning", rule.meaning},
                    {"hint", rule.look_at}});
  }
  return list.dump(2) + "\n";
}

std::string rules_as_markdown() {
  std::string table = "| Rule | At worst | Holds when | Look at |\n|---|---|---|---|\n";
  for (const RuleInfo& rule : all_rules()) {
    table += fmt::format("| `{}` | {} | {} | {} |\n", rule.name, at_worst(rule), rule.meaning,
                         rule.look_at);
  }
  return table;
}

}  // namespace panelbench
