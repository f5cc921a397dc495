#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sim/capture/capture.h"
#include "sim/capture/signal_live.h"
#include "sim/cli/import_flags.h"
#include "sim/cli/report_outputs.h"
#include "sim/window/panel_window.h"

namespace panelbench {

// The options of `check`, which `sim` has too. Everything here throws InputError.
class CheckFlags {
 public:
  void declare(Arguments& arguments);

  const std::vector<std::string>& signals() const { return signals_; }
  const std::optional<std::string>& link() const { return link_.kind; }

  // Also reads the reference picture, and opens the window, so that neither fails after a long run.
  Panel load(const std::string& name);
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
  int deliver(Report report, bool json) const;

  ImportOptions import_;
  LinkFlags link_;
  std::vector<std::string> signals_;
  std::optional<std::string> pattern_;
  std::optional<std::string> reference_path_;
  std::optional<int> tolerance_;
  std::optional<std::string> difference_;
  std::optional<std::string> waves_;
  bool wants_window_ = false;
  bool bursts_ = false;
  ReportOutputs outputs_;

  Picture reference_;
  std::unique_ptr<PanelWindow> window_;
};

}  // namespace panelbench
