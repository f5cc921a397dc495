#include <fmt/core.h>

#include <filesystem>

#include "models/common/input_error.h"
#include "models/common/text.h"
#include "models/description/panel_writer.h"
#include "sim/cli/import_flags.h"
#include "sim/io/output_file.h"
#include "sim/report/panel_summary.h"

namespace panelbench {
namespace {

class ImportCommand : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.positional("FILE", file_,
                         "A datasheet, an EDID or a timing in any usual form; - is standard input");
    arguments.option("-o,--output", "OUT.toml", output_,
                     "Write the panel file here, not to standard output");
    arguments.flag("--force", force_, "Overwrite OUT.toml");
    declare_import_flags(arguments, options_);
    arguments.option("--link", "KIND", link_, "The panel's link, in place of the inferred one");
  }

  int execute() override {
    if (output_ == "-") output_.reset();
    std::error_code ignored;
    if (output_ && !force_ && std::filesystem::is_regular_file(*output_, ignored)) {
      throw InputError(*output_, "the file exists; --force overwrites it");
    }
    if (link_) options_.link = parse_link_kind(*link_);
    const Panel panel = load_panel(file_, options_);
    const std::string text = panel_file_text(panel);
    if (output_) write_file(*output_, text);

    fmt::print(stderr, "{}: {}\n", panel.name, describe(panel.mode));
    for (const std::string& note : panel.notes) fmt::print(stderr, "note: {}\n", note);
    for (const std::string& reason : panel.provenance.left_out)
      fmt::print(stderr, "left out: {}\n", reason);
    if (panel.power.assumed) {
      fmt::print(stderr, "note: The power times are assumed: a conservative default.\n");
    }
    if (output_) fmt::print(stderr, "wrote {}\n", printable(*output_));
    if (json || !output_) fmt::print("{}", json ? panel_json(panel, output_.value_or("")) : text);
    return kExitPassed;
  }

 private:
  std::string file_;
  std::optional<std::string> output_;
  std::optional<std::string> link_;
  bool force_ = false;
  ImportOptions options_;
};

const CommandEntry kImportEntry(40, "import",
                                "Turn a datasheet, an EDID or a timing into a panel file",
                                std::make_unique<ImportCommand>());

}  // namespace
}  // namespace panelbench
