#include <fmt/core.h>

#include "models/common/input_error.h"
#include "sim/cli/check_flags.h"
#include "sim/design/design_session.h"

namespace panelbench {
namespace {

class SimCommand : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.positional("PANEL", panel_, "A built-in panel, a panel file, an EDID or a timing");
    arguments.positionals("SOURCE", request_.sources,
                          "A folder, a project file (.gprj .qsf .xpr .xise .ldf .f), or Verilog, "
                          "SystemVerilog, VHDL and constraint files");
    arguments.option("--top", "NAME", request_.top, "The top module or entity");
    arguments.repeated_option("--clock", "NAME=MHZ", request_.inputs.clocks,
                              "An input clock; NAME=x7 is seven times the panel's pixel clock");
    arguments.repeated_option("--reset", "[~]NAME", request_.inputs.resets,
                              "A reset; ~ marks it as active low");
    arguments.repeated_option("--input", "NAME=VALUE", request_.inputs.constants,
                              "Hold an input at this value, and not at 0");
    arguments.repeated_option("--param", "NAME=VALUE", request_.parameters,
                              "Set a parameter or generic of the top");
    arguments.repeated_option("-D,--define", "NAME[=VALUE]", request_.defines, "Define a macro");
    arguments.repeated_option("-I", "FOLDER", request_.include_folders,
                              "Look here too for includes and memory files");
    arguments.option("--frames", "N", frames_, "Stop after this many whole frames (2)");
    arguments.option("--limit-ms", "MS", limit_ms_,
                     "Give up after this much simulated time (3000, or 600 million clock edges)");
    arguments.option("--duration-ms", "MS", duration_ms_, "Simulate exactly this long");
    arguments.option("--depth", "N", depth_, "Offer the nets of N levels besides the ports");
    arguments.flag(
        "--as-simulator", request_.as_simulator,
        "Keep the delays, translate_off parts and `ifdef VERILATOR that synthesis drops");
    arguments.repeated_option("--verilator-arg", "ARG", request_.verilator_arguments,
                              "Pass this on to Verilator");
    flags_.declare(arguments);
  }

  int execute() override {
    if (request_.sources.empty()) {
      throw InputError("sim needs a SOURCE: a folder, a project file, or the design's files");
    }
    if (frames_.value_or(1) < 1) throw InputError("--frames must be at least 1");
    if (depth_.value_or(0) < 0) throw InputError("--depth cannot be negative");
    request_.length = {frames_.value_or(RunLength().frames), time_of("--limit-ms", limit_ms_),
                       time_of("--duration-ms", duration_ms_)};
    request_.depth = depth_.value_or(0);
    request_.signals = flags_.signals();
    const Panel panel = flags_.load(panel_);
    for (const std::string& source : request_.sources) flags_.require_outputs(source);
    return simulate_design(request_, panel,
                           [&](const std::string& name, LiveSource& simulation, const auto& amend) {
                             return flags_.judge_live(panel, name, simulation, json, amend);
                           });
  }

 private:
  static std::optional<Time> time_of(const char* flag, std::optional<double> ms) {
    constexpr double kLongestMs = 3600e3;
    if (!ms) return std::nullopt;
    if (*ms > 0 && *ms <= kLongestMs) return to_time(Milliseconds(*ms));
    throw InputError(fmt::format("{} must be above 0 and at most an hour", flag));
  }

  std::string panel_;
  DesignRequest request_;
  std::optional<int> frames_;
  std::optional<int> depth_;
  std::optional<double> limit_ms_;
  std::optional<double> duration_ms_;
  CheckFlags flags_;
};

const CommandEntry kSimEntry(15, "sim", "Compile, simulate and judge anyone's design",
                             std::make_unique<SimCommand>());

}  // namespace
}  // namespace panelbench
