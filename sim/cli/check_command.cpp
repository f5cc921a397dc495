#include <fmt/core.h>

#include <filesystem>
#include <utility>

#include "models/common/input_error.h"
#include "models/common/text.h"
#include "models/import/panel_catalogue.h"
#include "sim/capture/capture_verdict.h"
#include "sim/capture/capture_window.h"
#include "sim/capture/vcd_header.h"
#include "sim/cli/import_flags.h"
#include "sim/cli/report_outputs.h"
#include "sim/io/output_file.h"

namespace panelbench {
namespace {

class CheckCommand : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.positional("PANEL", panel_, "A built-in panel, a panel file, an EDID or a timing");
    arguments.positional("CAPTURE", capture_,
                         "A VCD, FST or .u16 file, plain, .gz or .xz; - is standard input");
    link_.declare(arguments);
    arguments.repeated_option(
        "--signal", "ROLE=NAME", signals_,
        "Name a signal instead of having it guessed. Roles: clk de hsync vsync red green blue rgb, "
        "lane0..lane3, clk_b, lane0_b..lane3_b");
    arguments.option("--pattern", "NAME", pattern_, "Compare every pixel with this pattern");
    arguments.option("--timescale", "TIME", timescale_,
                     "The length of the capture's time step, such as 1ns, in place of its own");
    arguments.option("--vcd", "FILE", waves_,
                     "Write the lines round the first violation as VCD or .fst, with a .gtkw");
    outputs_.declare(arguments);
    declare_import_flags(arguments, import_);
  }

  int execute() override {
    if (panel_ == "-" && capture_ == "-") {
      throw InputError("PANEL and CAPTURE cannot both be standard input");
    }
    const CapturePlan plan = make_plan();
    require_outputs();

    // The window is cut in a second pass, and a pipe can be read only once.
    std::optional<SpooledFile> copy;
    if (waves_ && (capture_ == "-" || !std::filesystem::is_regular_file(capture_))) {
      copy.emplace(*open_file_source(capture_));
    }
    const std::string path = copy ? copy->path() : capture_;
    CaptureVerdict verdict = judge_capture(plan, open_file_source(path));
    if (waves_) write_capture_window(plan, open_file_source(path), verdict, *waves_);
    return outputs_.deliver(std::move(verdict.report), json);
  }

 private:
  CapturePlan make_plan() const {
    CapturePlan plan{load_panel(panel_, import_)};
    LinkFlags link = link_;
    plan.link_from_signals = link.kind == "auto";
    if (plan.link_from_signals) link.kind.reset();
    plan.link = link.applied_to(plan.panel.link);
    plan.name = capture_;
    plan.assignments = signals_;
    if (pattern_) plan.patterns = {parse_pattern_choice(*pattern_)};
    if (timescale_) plan.tick_fs = parse_timescale(*timescale_);
    if (timescale_ && !plan.tick_fs) {
      throw InputError(fmt::format("--timescale needs a time such as 1ns or 6.536ns, not '{}'",
                                   printable(*timescale_)));
    }
    return plan;
  }

  void require_outputs() const {
    for (const auto& output : {waves_, outputs_.png, outputs_.html, outputs_.junit}) {
      std::error_code ignored;
      if (output && std::filesystem::equivalent(*output, capture_, ignored)) {
        throw InputError(*output, "this is the capture itself; name another file to write");
      }
    }
    outputs_.require_writable();
    if (waves_) require_writable(*waves_);
  }

  std::string panel_;
  std::string capture_;
  ImportOptions import_;
  LinkFlags link_;
  std::vector<std::string> signals_;
  std::optional<std::string> pattern_;
  std::optional<std::string> timescale_;
  std::optional<std::string> waves_;
  ReportOutputs outputs_;
};

const CommandEntry kCheckEntry(20, "check", "Judge a waveform of any design",
                               std::make_unique<CheckCommand>());

}  // namespace
}  // namespace panelbench
