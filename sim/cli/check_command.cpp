#include <fmt/core.h>

#include "models/common/input_error.h"
#include "models/common/text.h"
#include "sim/capture/vcd_header.h"
#include "sim/cli/check_flags.h"

namespace panelbench {
namespace {

class CheckCommand : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.positional("PANEL", panel_, "A built-in panel, a panel file, an EDID or a timing");
    arguments.positional("CAPTURE", capture_,
                         "A VCD, FST or .u16 file, plain, .gz or .xz; - is standard input");
    arguments.option("--timescale", "TIME", timescale_,
                     "The length of the capture's time step, such as 1ns, in place of its own");
    flags_.declare(arguments);
  }

  int execute() override {
    if (panel_ == "-" && capture_ == "-") {
      throw InputError("PANEL and CAPTURE cannot both be standard input");
    }
    const Panel panel = flags_.load(panel_);
    const std::optional<double> tick_fs = timescale_ ? parse_timescale(*timescale_) : std::nullopt;
    if (timescale_ && !tick_fs) {
      throw InputError(fmt::format("--timescale needs a time such as 1ns or 6.536ns, not '{}'",
                                   printable(*timescale_)));
    }
    flags_.require_outputs(capture_);
    return flags_.judge_file(panel, capture_, tick_fs, json);
  }

 private:
  std::string panel_;
  std::string capture_;
  std::optional<std::string> timescale_;
  CheckFlags flags_;
};

const CommandEntry kCheckEntry(20, "check", "Judge a waveform of any design",
                               std::make_unique<CheckCommand>());

}  // namespace
}  // namespace panelbench
