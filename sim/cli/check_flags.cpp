#include "sim/cli/check_flags.h"

#include <filesystem>
#include <utility>

#include "models/common/input_error.h"
#include "models/rules/rule_table.h"
#include "sim/capture/capture_verdict.h"
#include "sim/capture/capture_window.h"
#include "sim/capture/reference_picture.h"
#include "sim/io/output_file.h"
#include "sim/report/png.h"

namespace panelbench {

void CheckFlags::declare(Arguments& arguments) {
  link_.declare(arguments);
  arguments.repeated_option(
      "--signal", "ROLE=NAME", signals_,
      "Name a signal instead of having it found. Roles: clk de hsync vsync red green blue rgb, "
      "lane0..lane3, clk_b, lane0_b..lane3_b, any of those with _n for its second leg, vdd vled "
      "pwm backlight");
  arguments.option("--pattern", "NAME", pattern_, "Compare every pixel with this pattern");
  arguments.option("--reference", "PNG", reference_path_, "Compare every pixel with this picture");
  arguments.option("--tolerance", "N", tolerance_,
                   "How far a colour may be from the reference, in 8-bit steps (default 0)");
  arguments.option("--diff", "PNG", difference_,
                   "Write the picture with the pixels that differ from the reference in magenta");
  arguments.flag("--window", wants_window_, "Show the panel as it is driven");
  arguments.option("--vcd", "FILE", waves_,
                   "Write the lines round the first violation as VCD or .fst, with a .gtkw");
  arguments.flag("--bursts", bursts_,
                 "The capture is several recordings: do not judge the gaps between them");
  outputs_.declare(arguments);
  declare_import_flags(arguments, import_);
}

Panel CheckFlags::load(const std::string& name) {
  if (pattern_ && reference_path_) throw InputError("give --pattern or --reference, not both");
  if ((tolerance_ || difference_) && !pattern_ && !reference_path_) {
    throw InputError(std::string(tolerance_ ? "--tolerance" : "--diff") +
                     " needs a picture to compare with: give --reference or --pattern");
  }
  if (tolerance_ && (*tolerance_ < 0 || *tolerance_ > 255)) {
    throw InputError("--tolerance is in 8-bit steps, from 0 to 255");
  }
  Panel panel = load_panel(name, import_);
  if (reference_path_) reference_ = read_reference(*reference_path_, panel.mode);
  if (wants_window_) window_ = std::make_unique<PanelWindow>(panel, false);
  return panel;
}

void CheckFlags::require_outputs(const std::string& input) const {
  for (const auto& output : {waves_, difference_, outputs_.png, outputs_.html, outputs_.junit}) {
    std::error_code ignored;
    if (output && std::filesystem::equivalent(*output, input, ignored)) {
      throw InputError(*output, "this is the capture itself; name another file to write");
    }
    if (output && std::filesystem::equivalent(*output, reference_path_.value_or(""), ignored)) {
      throw InputError(*output, "this is the reference itself; name another file to write");
    }
  }
  outputs_.require_writable();
  if (waves_) require_writable(*waves_);
  if (difference_) require_writable(*difference_);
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
  plan.options.reference = reference_;
  plan.options.tolerance = tolerance_.value_or(0);
  if (window_) plan.options.on_view = [this](const PanelView& view) { window_->show(view); };
  return plan;
}

int CheckFlags::deliver(Report report, bool json) const {
  if (difference_ && report.picture.empty()) {
    report.notes.push_back(*difference_ + " was not written: there is no picture");
  } else if (difference_) {
    write_file(*difference_, encode_png(difference_picture(report)));
  }
  if (!window_) return outputs_.deliver(std::move(report), json);
  const int status = outputs_.deliver(report, json);
  apply_tolerance(report, rules_named(outputs_.allow), outputs_.strict);
  window_->hold(report);
  return status;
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
  plan.options.on_view = nullptr;
  if (waves_) write_capture_window(plan, open_file_source(readable), verdict, *waves_);
  return deliver(std::move(verdict.report), json);
}

int CheckFlags::judge_live(const Panel& panel, const std::string& name, LiveSource& simulation,
                           bool json, const std::function<void(Report&)>& amend) const {
  CapturePlan plan = make_plan(panel, name);
  plan.link_from_signals = plan.link_from_signals || !link_.kind;
  plan.read_again = waves_.has_value();
  const std::shared_ptr<SignalSource> source = open_live(simulation);
  CaptureVerdict verdict = judge_signals(plan, source);
  if (amend) amend(verdict.report);
  plan.options.on_view = nullptr;
  if (waves_) write_capture_window(plan, source, verdict, *waves_);
  return deliver(std::move(verdict.report), json);
}

}  // namespace panelbench
