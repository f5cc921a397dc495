#include <fmt/core.h>

#include "sim/cli/import_flags.h"
#include "sim/report/panel_summary.h"

namespace panelbench {
namespace {

class ShowCommand : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.positional("PANEL", panel_, "A built-in name, a panel file, or what `import` reads");
    declare_import_flags(arguments, options_);
  }

  int execute() override {
    const Panel panel = load_panel(panel_, options_);
    fmt::print("{}", json ? panel_json(panel) : panel_summary(panel));
    return kExitPassed;
  }

 private:
  std::string panel_;
  ImportOptions options_;
};

const CommandEntry kShowEntry(30, "show",
                              "Print a panel's mode and limits, and check them against each other",
                              std::make_unique<ShowCommand>());

}  // namespace
}  // namespace panelbench
