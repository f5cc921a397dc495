#include <fmt/core.h>

#include "models/import/panel_catalogue.h"
#include "sim/cli/command.h"
#include "sim/report/panel_summary.h"

namespace panelbench {
namespace {

class PanelsCommand : public Command {
 public:
  int execute() override {
    fmt::print("{}", json ? panels_json(builtin_panels()) : panel_table(builtin_panels()));
    return kExitPassed;
  }
};

const CommandEntry kPanelsEntry(70, "panels", "List the built-in panels",
                                std::make_unique<PanelsCommand>());

}  // namespace
}  // namespace panelbench
