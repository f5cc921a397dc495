#include <fmt/core.h>

#include <array>
#include <nlohmann/json.hpp>

#include "models/patterns/pattern.h"
#include "sim/cli/command.h"
#include "sim/plan/fault.h"

namespace panelbench {
namespace {

class PatternsCommand : public Command {
 public:
  int execute() override {
    auto list = nlohmann::ordered_json::array();
    for (const Pattern& pattern : all_patterns()) {
      list.push_back({{"name", pattern.name},
                      {"number", pattern.number},
                      {"purpose", pattern.purpose},
                      {"moves", pattern.moves}});
      if (!json) fmt::print("{:2} {:<19} {}\n", pattern.number, pattern.name, pattern.purpose);
    }
    if (json) fmt::print("{}\n", list.dump(2));
    return kExitPassed;
  }
};

class FaultsCommand : public Command {
 public:
  int execute() override {
    // In the order of FaultNeeds.
    constexpr std::array kNeeds{"any", "lvds", "lvds-dual", "edp", "power-cycle", "lvds-or-rgb"};
    constexpr const char* kRow = "{:<29} {:<12} {:<29} {}\n";
    if (!json) fmt::print(kRow, "fault", "needs", "caught by", "what happens");
    auto list = nlohmann::ordered_json::array();
    for (const Fault& fault : all_faults()) {
      const char* needs = kNeeds[static_cast<int>(fault.needs)];
      list.push_back({{"name", fault.name},
                      {"description", fault.description},
                      {"needs", needs},
                      {"caught_by", fault.caught_by}});
      if (!json) fmt::print(kRow, fault.name, needs, fault.caught_by, fault.description);
    }
    if (json) fmt::print("{}\n", list.dump(2));
    return kExitPassed;
  }
};

const CommandEntry kPatternsEntry(71, "patterns", "List the test patterns",
                                  std::make_unique<PatternsCommand>());
const CommandEntry kFaultsEntry(72, "faults", "List the faults that `run --fault` can make",
                                std::make_unique<FaultsCommand>());

}  // namespace
}  // namespace panelbench
