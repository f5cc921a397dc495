#include "sim/design/ghdl_netlist.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "models/common/input_error.h"
#include "models/common/text.h"
#include "models/description/user_file.h"
#include "sim/io/output_file.h"
#include "sim/toolchain/model_compiler.h"
#include "sim/toolchain/tool.h"

namespace panelbench {
namespace {

constexpr const char* kGhdlFlags = "-fsynopsys -fexplicit -frelaxed --no-formal";

bool ends_in(std::string_view text, std::string_view end) {
  return text.size() >= end.size() && text.substr(text.size() - end.size()) == end;
}

std::string with_sized_constants(std::string line) {
  for (std::size_t open = 0; (open = line.find('"', open)) != std::string::npos;) {
    const std::size_t close = line.find_first_not_of("01XZ", open + 1);
    if (close == std::string::npos || line[close] != '"') break;
    const std::size_t width = close - open - 1;
    line.replace(open, width + 2, fmt::format("{}'b{}", width, line.substr(open + 1, width)));
  }
  return line;
}

// From `with s select y <= ..., d when others;`, by y.
std::map<std::string, std::string> multiplexer_defaults(std::string_view vhdl) {
  constexpr std::string_view kOthers = " when others;";
  std::map<std::string, std::string> defaults;
  std::string output;
  for (std::string_view line : split_lines(vhdl)) {
    line = trim(line);
    if (line.substr(0, 5) == "with ") output = split_words(line).at(3);
    if (!ends_in(line, kOthers)) continue;
    std::string value(line.substr(0, line.size() - kOthers.size()));
    if (value[0] == '(') {
      value = fmt::format("'{}", value[value.size() - 3] == '1' ? '1' : '0');
    } else if (value[0] == '\'') {
      value = fmt::format("1'b{}", value[1]);
    } else if (value.rfind("wrap_", 0) == 0) {
      value.erase(0, 5);
    }
    defaults[output] = with_sized_constants(value);
  }
  return defaults;
}

std::string with_signs(const std::string& line) {
  const std::vector<std::string> words = split_words(line);
  if (words.size() == 4 && words[2] == "std_logic_vector(abs") {
    const std::string operand = words[3].substr(0, words[3].size() - 2);
    return fmt::format("assign {0} = {1} < 0 ? -{1} : {1};", words[0], operand);
  }
  if (words.size() < 6 || words[0] != "assign") return line;
  const std::string right = words[5].substr(0, words[5].size() - 1);
  if (words[4] == ">>" && words[3].rfind("$signed", 0) == 0) {
    return fmt::format("assign {} = {} >>> {};", words[1], words[3], right);
  }
  if (words.size() != 8 || words[3].rfind("$signed", 0) == 0) return line;
  if (words[7] == "sdiv" || words[7] == "srem") {
    return fmt::format("assign {} = $signed({}) {} $signed({});", words[1], words[3], words[4],
                       right);
  }
  if (words[7] == "smod") {
    return fmt::format(
        "assign {0} = {1} % {2} != 0 && ({1} < 0) != ({2} < 0) ? {1} % {2} + {2} : "
        "{1} % {2};",
        words[1], "$signed(" + words[3] + ")", "$signed(" + right + ")");
  }
  return line;
}

// An edge that is read as a level stands for a register that GHDL did not infer.
void refuse_lost_edges(const std::vector<std::string_view>& lines) {
  std::vector<std::string> edges;
  std::string_view place;
  for (const std::string_view line : lines) {
    const std::vector<std::string> words = split_words(line);
    if (words.size() == 3 && words[0] == "/*") place = trim(line).substr(3, words[1].size());
    if (words.size() < 4 || words[0] != "assign") continue;
    if (ends_in(line, "// posedge") || ends_in(line, "// negedge")) edges.push_back(words[1]);
    if (words.size() != 6 || words[4] != "&") continue;
    for (const std::string& edge : edges) {
      if (words[3] != edge && words[5] != edge + ";") continue;
      throw InputError(std::string(place),
                       "this GHDL loses the register of a clocked assignment to a varying index; a "
                       "later GHDL has it");
    }
  }
}

std::string run_ghdl(const GhdlJob& job, const std::filesystem::path& ghdl,
                     const std::filesystem::path& folder, std::vector<std::string> arguments,
                     const std::string& form) {
  arguments.insert(arguments.begin(), {"--synth", "--out=" + form});
  for (const std::string& flag : split_words(kGhdlFlags)) arguments.push_back(flag);
  for (const std::string& generic : job.generics) arguments.push_back("-g" + generic);
  arguments.insert(arguments.end(), job.order.begin(), job.order.end());
  arguments.insert(arguments.end(), {"-e", job.entity});
  const std::filesystem::path output = folder / ("netlist." + form);
  run_tool({"", ghdl, arguments, folder / ("ghdl" + arguments[2] + ".log"), output});
  return read_small_file(output);
}

// GHDL's errors do not say "error" in every version.
std::string ghdl_errors(const std::filesystem::path& log) {
  constexpr std::size_t kMostLines = 6;
  std::vector<std::string> errors;
  const std::string text = read_small_file(log);
  for (const std::string_view line : split_lines(text)) {
    const bool aside = line.find(":warning:") != line.npos || line.find(":note:") != line.npos;
    if (line.empty() || line[0] == ' ' || line[0] == '\t' || aside) continue;
    if (line.find(": ") != line.npos && errors.size() < kMostLines) {
      errors.push_back("  " + std::string(line.substr(0, 300)));
    }
  }
  return fmt::format("GHDL cannot synthesise the design:\n{}\nThe whole log is {}",
                     join(errors, "\n"), log.string());
}

std::string synthesised(const GhdlJob& job, const std::filesystem::path& ghdl,
                        const std::filesystem::path& folder) {
  std::vector<std::vector<std::string>> attempts = {{"--std=08"}, {"--std=93c"}};
  std::filesystem::path first_log;
  for (std::size_t at = 0; at < attempts.size(); ++at) {
    const std::vector<std::string> flags = attempts[at];
    try {
      const std::string verilog = run_ghdl(job, ghdl, folder, flags, "verilog");
      const bool has_cases = verilog.find("endcase") != std::string::npos;
      const bool has_defaults = verilog.find("default:") != std::string::npos;
      return restored_netlist(
          verilog, has_cases && !has_defaults ? run_ghdl(job, ghdl, folder, flags, "vhdl") : "");
    } catch (const ToolError& error) {
      if (first_log.empty()) first_log = error.log;
      if (flags.size() == 1 && read_small_file(error.log).find("--latches") != std::string::npos) {
        attempts.push_back({flags[0], "--latches"});
      }
    }
  }
  throw InputError(ghdl_errors(first_log));
}

}  // namespace

void GhdlJob::add(const std::string& name, std::string text) {
  std::string unique = plain_name(name);
  while (files.count(unique) > 0) unique.insert(0, "_");
  files[unique] = std::move(text);
  order.push_back(unique);
}

std::string restored_netlist(std::string_view verilog, std::string_view vhdl) {
  const std::map<std::string, std::string> defaults = multiplexer_defaults(vhdl);
  const std::vector<std::string_view> lines = split_lines(verilog);
  refuse_lost_edges(lines);
  std::string text;
  std::vector<std::string> previous;
  std::string state;  // the register behind the signal whose first value comes next
  for (const std::string_view original : lines) {
    const std::string line = with_signs(with_sized_constants(std::string(original)));
    const std::vector<std::string> words = split_words(line);
    if (words.size() == 1 && words[0] == "endcase" && previous.size() > 1 &&
        defaults.count(previous[1]) > 0) {
      text += fmt::format("default: {} <= {};\n", previous[1], defaults.at(previous[1]));
    }
    text += line + "\n";
    if (ends_in(line, "// (isignal)") && words.size() > 2 && ends_in(words[2], "_q;")) {
      state = words[2].substr(0, words[2].size() - 1);
    } else if (!state.empty() && words.size() == 3 && words[1] == "<=") {
      text += fmt::format("initial {} = {}\n", std::exchange(state, ""), words[2]);
    }
    previous = words;
  }
  return text;
}

std::string ghdl_netlist(const GhdlJob& job) {
  const std::filesystem::path ghdl = find_tool("ghdl");
  FileSet inputs = job.files;
  inputs["recipe.txt"] = join({tool_stamp(ghdl), kGhdlFlags, PANELBENCH_VERSION, job.entity,
                               join(job.generics, " "), join(job.order, " "), job.data_stamp},
                              "\n");
  return read_small_file(
      cached_file("vhdl-" + job.entity, inputs, [&](const std::filesystem::path& folder) {
        write_file(folder / "netlist.v", synthesised(job, ghdl, folder));
        return folder / "netlist.v";
      }));
}

}  // namespace panelbench
