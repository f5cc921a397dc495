#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "models/findings/report.h"

namespace panelbench {

// The worst that a breach of a rule comes to, without --strict.
enum class Severity { kFails, kWarns };

struct RuleInfo {
  std::string name;
  Severity severity;
  std::string meaning;  // what holds when it passes
  std::string look_at;  // where to look when it does not
};

// Every rule that a report may have.
const std::vector<RuleInfo>& all_rules();

// Null if there is none. A numbered rule has its family's row: "pll2.vco" that of "pll.vco".
const RuleInfo* find_rule(std::string_view name);

// What to look at for a check that failed or warned, or else "".
std::string hint_for(const Check& check);

// The rules that `names` stand for, each a rule or a family such as "sync.*". Throws InputError.
std::vector<std::string> rules_named(const std::vector<std::string>& names);

// Turns the failures of the `allowed` rules into warnings, and with `strict` the warnings of all
// other rules into failures.
void apply_tolerance(Report& report, const std::vector<std::string>& allowed, bool strict);

}  // namespace panelbench
