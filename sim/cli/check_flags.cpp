#include "sim/cli/check_flags.h"

#include <filesystem>
#include <utility>

#include "models/common/input_error.h"
#include "sim/capture/capture_verdict.h"
#include "sim/capture/capture_window.h"
#include "sim/io/output_file.h"

namespace panelbench {

void CheckFlags::declare(Arguments& arguments) {
  link_.declare(arguments);
  arguments.repeated_option(
      "--signal", "ROLE=NAME", signals_,
      "Name a signal instead of having it found. Roles: clk de hsync vsync red green blue rgb, "
      "lane0..lane3, clk_b, lane0_b..lane3_b");
  arguments.option("--pattern", "NAME", pattern_, "Compare every pixel with this pattern");
  arguments.option("--vcd", "FILE", waves_,
                   "Write the lines round the first violation as VCD or .fst, with a .gtkw");
  arguments.flag("--bursts", bursts_,
                 "The capture is several recordings: do not judge the gaps between them");
  outputs_.declare(arguments);
  declare_import_flags(arguments, import_);
}

Panel CheckFlags::load(const std::string& panel) const { return load_panel(panel, import_); }

void CheckFlags::require_outputs(const std::string& input) const {
  for (const auto& output : {waves_, outputs_.png, outputs_.html, outputs_.junit}) {
    std::error_code ignored;
    if (output && std::filesystem::equivalent(*output, input, ignored)) {
      throw InputError(*output, "this is the capture itself; name another file to write");
    }
  }
  outputs_.require_writable();
  if (waves_) require_writable(*waves_);
}

CapturePlan CheckFlags::make_plan(const Panel& panel, const std::string& name) const {
  CapturePlan plan{panel};
  LinkFlags link = link_;
  plan.link_from_signals = link.kind == "auto";
  if (plan.link_from_signals) link.kind.reset();
  plan.link = link.applied_to(panel.link);
  plan.name = name;
  plan.assignments = signals_;
  plan.options.bursts = bursts_;
  if (pattern_) plan.patterns = {parse_pattern_choice(*pattern_)};
  return plan;
}

int CheckFlags::judge_file(const Panel& panel, const std::string& path,
                           std::optional<double> tick_fs, bool json) const {
  CapturePlan plan = make_plan(panel, path);
  plan.tick_fs = tick_fs;
  // The window is cut in a second pass, and a pipe can be read only once.
  std::optional<SpooledFile> copy;
  if (waves_ && (path == "-" || !std::filesystem::is_regular_file(path))) {
    copy.emplace(*open_file_source(path));
  }
  const std::string readable = copy ? copy->path() : path;
  CaptureVerdict verdict = judge_capture(plan, open_file_source(readable));
  if (waves_) write_capture_window(plan, open_file_source(readable), verdict, *waves_);
  return outputs_.deliver(std::move(verdict.report), json);
}

int CheckFlags::judge_live(const Panel& panel, const std::string& name, LiveSource& simulation,
                           bool json, const std::function<void(Report&)>& amend) const {
  CapturePlan plan = make_plan(panel, name);
  plan.link_from_signals = plan.link_from_signals || !link_.kind;
  plan.read_again = waves_.has_value();
  const std::shared_ptr<SignalSource> source = open_live(simulation);
  CaptureVerdict verdict = judge_signals(plan, source);
  if (amend) amend(verdict.report);
  if (waves_) write_capture_window(plan, source, verdict, *waves_);
  return outputs_.deliver(std::move(verdict.report), json);
}

}  // namespace panelbench
