#include <fmt/core.h>

#include "sim/cli/command.h"
#include "sim/report/rule_list.h"

namespace panelbench {
namespace {

class RulesCommand : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.flag("--markdown", markdown_, "Print the table as the manual has it");
  }

  int execute() override {
    fmt::print("{}", json ? rules_as_json() : markdown_ ? rules_as_markdown() : rules_as_text());
    return kExitPassed;
  }

 private:
  bool markdown_ = false;
};

const CommandEntry kRulesEntry(73, "rules", "List the rules, and what to look at when one fails",
                               std::make_unique<RulesCommand>());

}  // namespace
}  // namespace panelbench
