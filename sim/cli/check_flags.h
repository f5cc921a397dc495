#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "sim/capture/capture.h"
#include "sim/capture/signal_live.h"
#include "sim/cli/import_flags.h"
#include "sim/cli/report_outputs.h"

namespace panelbench {

// The options of `check`, which `sim` has too. Everything here throws InputError.
class CheckFlags {
 public:
  void declare(Arguments& arguments);

  Panel load(const std::string& panel) const;
  // That the outputs can be written, and that none of them is `input`.
  void require_outputs(const std::string& input = "") const;

  // Each judges, writes the outputs, prints the report and returns the exit status.
  int judge_file(const Panel& panel, const std::string& path, std::optional<double> tick_fs,
                 bool json) const;
  // `name` stands for the design in messages, and `amend` adds to its report. The link is `auto`
  // unless a flag says otherwise.
  int judge_live(const Panel& panel, const std::string& name, LiveSource& simulation, bool json,
                 const std::function<void(Report&)>& amend = nullptr) const;

 private:
  CapturePlan make_plan(const Panel& panel, const std::string& name) const;

  ImportOptions import_;
  LinkFlags link_;
  std::vector<std::string> signals_;
  std::optional<std::string> pattern_;
  std::optional<std::string> waves_;
  bool bursts_ = false;
  ReportOutputs outputs_;
};

}  // namespace panelbench
