#include <fmt/core.h>

#include "models/common/input_error.h"
#include "models/import/library.h"
#include "sim/cli/command.h"
#include "sim/report/panel_summary.h"

namespace panelbench {
namespace {

class PanelsCommand : public Command {
 public:
  void declare(Arguments& arguments) override {
    arguments.positionals("WORD", words_, "Search the library: part of a name, a maker, or WxH");
    arguments.option("--library", "PATH", options_.library,
                     "List these panel files or EDIDs, or this Linux tree's panels");
  }

  int execute() override {
    const bool of_library = options_.library || !words_.empty();
    const std::vector<ListedPanel> panels = of_library ? found_in_library() : built_in();
    fmt::print("{}", json ? panels_json(panels) : panel_table(panels));
    return kExitPassed;
  }

 private:
  static std::vector<ListedPanel> built_in() {
    std::vector<ListedPanel> panels;
    for (const Panel& panel : builtin_panels()) {
      panels.push_back({panel.name, panel.maker, panel.mode, panel.link, panel.link_inferred});
    }
    return panels;
  }

  std::vector<ListedPanel> found_in_library() const {
    const std::optional<std::string> path = library_path(options_);
    if (!path) throw InputError("a search needs --library PATH, or $PANELBENCH_LIBRARY");
    const Library library(*path);
    std::vector<ListedPanel> panels;
    for (const LibraryModel& model : library.search(words_)) {
      const LibraryEntry& entry = *model.entry;
      panels.push_back({entry.names[0], entry.maker, mode_of(entry), entry.link,
                        entry.link_inferred, entry.foreign_link, entry.file, model.count});
    }
    if (panels.empty()) fmt::print(stderr, "No panel of the library matches.\n");
    return panels;
  }

  std::vector<std::string> words_;
  ImportOptions options_;
};

const CommandEntry kPanelsEntry(70, "panels", "List the built-in panels, or search a library",
                                std::make_unique<PanelsCommand>());

}  // namespace
}  // namespace panelbench
