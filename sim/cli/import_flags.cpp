#include "sim/cli/import_flags.h"

#include <algorithm>
#include <filesystem>

#include "models/common/input_error.h"
#include "models/description/user_file.h"
#include "sim/toolchain/files.h"
#include "sim/toolchain/tool.h"

namespace panelbench {
namespace {

// The tool gets a copy under a plain name, so no user's text reaches its command line.
std::string convert_with_tool(const std::vector<std::string>& command, std::string_view input) {
  const std::filesystem::path program = find_tool(command[0]);
  const WorkFolder work("import", {{"input", std::string(input)}});
  std::vector<std::string> arguments(command.begin() + 1, command.end());
  std::replace(arguments.begin(), arguments.end(), std::string("{}"), std::string("input"));
  std::string text = run_tool({"", program, arguments, work.path() / "output"});
  if (text.size() > kLargestDescription) throw InputError("its text is over 16 MB");
  return text;
}

}  // namespace

void declare_import_flags(Arguments& arguments, ImportOptions& options) {
  options.converter = convert_with_tool;
  arguments.option("--library", "PATH", options.library,
                   "Look PANEL up among these panel files or EDIDs, or in this Linux tree");
  arguments.option("--display", "WHICH", options.display,
                   "Of several displays: a number, a connector or a name");
  arguments.option("--mode", "WHICH", options.mode,
                   "Of several modes: a number, a name, WxH or WxH@HZ");
  arguments.flag("--ignore-checksum", options.ignore_checksum,
                 "Read an EDID whose checksum is wrong");
}

}  // namespace panelbench
