#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "models/description/panel.h"
#include "models/findings/report.h"
#include "sim/design/design_run.h"

namespace panelbench {

// What `sim` is asked to do, apart from judging.
struct DesignRequest {
  std::vector<std::string> sources;
  std::optional<std::string> top;
  std::vector<std::string> parameters;
  std::vector<std::string> defines;
  std::vector<std::string> include_folders;
  std::vector<std::string> verilator_arguments;
  InputFlags inputs;
  RunLength length;
  bool as_simulator = false;
  int depth = 0;
  std::vector<std::string> signals;  // ROLE=NAME, which may name inner nets
};

// Judges a simulation, lets `amend` add to the report, delivers it and returns the exit status.
using DesignJudge = std::function<int(const std::string& name, LiveSource& simulation,
                                      const std::function<void(Report&)>& amend)>;

// Finds, compiles and runs the design, and says on standard error what it chose. Throws InputError.
int simulate_design(const DesignRequest& request, const Panel& panel, const DesignJudge& judge);

}  // namespace panelbench
