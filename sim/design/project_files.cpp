// The readers of the vendors' project files.
#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <nlohmann/json.hpp>
#include <pugixml.hpp>

#include "models/common/input_error.h"
#include "models/common/text.h"
#include "models/description/user_file.h"
#include "sim/design/project.h"
#include "sim/design/tcl_words.h"
#include "sim/toolchain/files.h"

namespace panelbench {
namespace {

constexpr int kDeepestProjectFile = 16;

std::string replaced(std::string text, const std::string& old_part, const std::string& new_part) {
  for (std::size_t at = 0; (at = text.find(old_part, at)) != std::string::npos;
       at += new_part.size()) {
    text.replace(at, old_part.size(), new_part);
  }
  return text;
}

class ProjectReader {
 public:
  ProjectReader(const Path& file, Project& project, int depth)
      : file_(file), folder_(file.parent_path()), project_(project), depth_(depth) {
    if (depth > kDeepestProjectFile) throw InputError(file, "the file lists include each other");
  }

  void read() {
    const std::string extension = extension_of(file_);
    if (extension == ".f") return file_list();
    project_.has_spares = true;
    if (extension == ".gprj") gowin();
    if (extension == ".qsf" || extension == ".qip") quartus();
    if (extension == ".qpf") quartus_revision();
    if (extension == ".xpr") vivado();
    if (extension == ".xise") ise();
    if (extension == ".ldf") diamond();
  }

  void command_words(const std::vector<std::string>& words) {
    for (std::size_t at = 0; at < words.size(); ++at) {
      const std::string& word = words[at];
      const auto starts = [&](const char* lead) { return word.rfind(lead, 0) == 0; };
      const auto value = [&] {
        if (++at == words.size()) throw InputError(file_, word + " needs a value");
        return words[at];
      };
      if (starts("+incdir+") || starts("+define+")) {
        for (const std::string& part : split_words(replaced(word.substr(8), "+", " "))) {
          if (starts("+define+")) project_.defines.push_back(part);
          if (starts("+incdir+")) add_include_folder(part);
        }
      } else if (starts("-I")) {
        add_include_folder(word.size() > 2 ? word.substr(2) : value());
      } else if (starts("-D") || starts("-G")) {
        (starts("-D") ? project_.defines : project_.parameters).push_back(word.substr(2));
      } else if (word == "-y") {
        add_library_folder(value());
      } else if (word == "-v" || word == "-f" || word == "-F") {
        add(value(), word != "-v");
      } else if (word == "--top" || word == "--top-module" || word == "-top" || word == "-s") {
        set_top(value());
      } else if (is_verilog(word) || is_vhdl(word) || is_constraint(word)) {
        add(word);
      } else if (depth_ < 0) {
        project_.verilator_arguments.push_back(word);
      }
    }
  }

 private:
  void add(const std::string& name, bool is_list = false) {
    const std::string extension = extension_of(name);
    const bool is_source = is_verilog(name) || is_vhdl(name) || extension == ".vh" ||
                           extension == ".svh" || extension == ".vg";
    if (!is_source && !is_constraint(name) && extension != ".qip" && !is_list) return;
    auto path = existing_path(name, folder_);
    if (!path && extension_of(file_) == ".f") path = existing_path(name, ".");
    if (!path) path = project_.tree.find(name, folder_);
    if (!path) {
      project_.missing.emplace_back(name);
    } else if (is_list) {
      ProjectReader(*path, project_, std::max(depth_, 0) + 1).file_list();
    } else if (extension == ".qip") {
      ProjectReader(*path, project_, depth_ + 1).read();
    } else {
      std::vector<Path>& files = is_source ? project_.listed : project_.constraints;
      if (std::count(files.begin(), files.end(), *path) == 0) files.push_back(*path);
    }
  }

  void add_include_folder(const std::string& name) {
    if (const auto path = existing_path(name, folder_)) project_.include_folders.push_back(*path);
  }

  void add_library_folder(const std::string& name) {
    const auto path = existing_path(name, folder_);
    if (!path) throw InputError(file_, fmt::format("there is no folder '{}'", name));
    project_.include_folders.push_back(*path);
    project_.tree.add_root(*path);
    project_.has_spares = true;
  }

  void set_top(const std::string& name) {
    if (name.empty()) return;
    project_.top = name;
    project_.top_origin = "named by " + file_.filename().string();
  }

  pugi::xml_node load(const char* root_name) {
    // Gowin's declaration says version="1", and files say UTF-8 whatever they are in.
    text_ = read_source(file_);
    const pugi::xml_parse_result result =
        document_.load_buffer(text_.data(), text_.size(), pugi::parse_default, pugi::encoding_utf8);
    if (!result) {
      const auto end = text_.begin() + std::min<std::ptrdiff_t>(result.offset, text_.size());
      throw InputError(file_, 1 + std::count(text_.begin(), end, '\n'),
                       fmt::format("not valid XML: {}", result.description()));
    }
    const pugi::xml_node root = document_.child(root_name);
    if (!root) throw InputError(file_, fmt::format("has no <{}> element", root_name));
    return root;
  }

  void gowin() {
    for (const pugi::xml_node file : load("Project").child("FileList").children("File")) {
      if (file.attribute("enable").as_bool(true)) add(file.attribute("path").value());
    }
    const std::string own = file_.stem().string() + "_process_config.json";
    auto path = existing_path("impl/" + own, folder_);
    if (!path) path = existing_path("impl/project_process_config.json", folder_);
    if (!path) return;
    const auto settings = nlohmann::json::parse(read_source(*path), nullptr, false);
    if (!settings.is_object()) throw InputError(*path, "not valid JSON");
    if (const auto top = settings.find("TopModule"); top != settings.end() && top->is_string()) {
      set_top(*top);
    }
    for (const auto& folder : settings.value("IncludePath", nlohmann::json::array())) {
      if (folder.is_string()) add_include_folder(folder);
    }
  }

  void quartus_revision() {
    std::string revision = file_.stem();
    for (const std::vector<std::string>& words : tcl_commands(read_source(file_))) {
      if (words.size() != 3 || words[0] != "PROJECT_REVISION") continue;
      revision = words[2];
      break;
    }
    const auto settings = existing_path(revision + ".qsf", folder_);
    if (!settings) throw InputError(file_, fmt::format("{}.qsf is not beside it", revision));
    ProjectReader(*settings, project_, depth_ + 1).read();
  }

  void quartus() {
    const bool is_settings = extension_of(file_) == ".qsf";
    if (is_settings) {
      set_top(file_.stem());
      project_.constraints.push_back(file_);
      // Quartus reads this one unasked.
      if (const auto timing = existing_path(file_.stem().string() + ".sdc", folder_)) add(*timing);
    }
    for (const std::vector<std::string>& words : tcl_commands(read_source(file_))) {
      const auto name = std::find(words.begin(), words.end(), "-name");
      if (words.end() - name < 3) continue;
      const std::string key = lower_case(name[1]);
      std::string value = name[2];
      if (value.rfind("[file join", 0) == 0) {
        value = tcl_commands(value.substr(1, value.size() - 2)).at(0).back();
      }
      if (words[0] == "set_parameter" && words.size() == 4) {
        project_.defaults.push_back(name[1] + "=" + value);
      }
      if (words[0] != "set_global_assignment") continue;
      if (key == "top_level_entity" && is_settings) set_top(value.substr(value.rfind('|') + 1));
      if (key == "search_path") add_include_folder(value);
      if (key == "verilog_macro") project_.defines.push_back(value);
      for (const char* kind : {"verilog", "systemverilog", "vhdl", "qip", "sdc"}) {
        if (key == std::string(kind) + "_file") add(value);
      }
    }
    // Quartus finds a module in the file of its name.
    if (is_settings && project_.listed.empty()) {
      for (const char* ending : {".v", ".sv", ".vhd"}) {
        if (const auto top = existing_path(project_.top + ending, folder_)) add(*top);
      }
    }
  }

  std::string vivado_path(const std::string& path) const {
    const std::string name = file_.stem();
    return replaced(replaced(replaced(path, "$PPRDIR", "."), "$PSRCDIR", name + ".srcs"),
                    "$PGENDIR", name + ".gen");
  }

  static bool is_synthesised(const pugi::xml_node& file) {
    bool has_uses = false;
    bool used = false;
    for (const pugi::xml_node setting : file.child("FileInfo").children("Attr")) {
      const std::string name = setting.attribute("Name").value();
      const std::string value = setting.attribute("Val").value();
      if ((name == "AutoDisabled" || name == "UserDisabled") && value == "1") return false;
      has_uses |= name == "UsedIn";
      used |= name == "UsedIn" && value != "simulation";
    }
    return used || !has_uses;
  }

  // An IP core is listed by its .xci alone. Its Verilog is found among the spares.
  void vivado() {
    const pugi::xml_node root = load("Project");
    const pugi::xml_node run = root.child("Runs").child("Run");
    for (const pugi::xml_node set : root.child("FileSets").children("FileSet")) {
      const std::string type = set.attribute("Type").value();
      if (type != "DesignSrcs" && type != "Constrs") continue;
      const std::string active = run.attribute(type == "Constrs" ? "ConstrsSet" : "SrcSet").value();
      if (!active.empty() && active != set.attribute("Name").value()) continue;
      for (const pugi::xml_node file : set.children("File")) {
        if (is_synthesised(file)) add(vivado_path(file.attribute("Path").value()));
      }
      for (const pugi::xml_node option : set.child("Config").children()) {
        const std::string element = option.name();
        const std::string name = option.attribute("Name").value();
        const std::string value = option.attribute("Val").value();
        if (name == "TopModule") set_top(value);
        if (name == "VerilogDir") add_include_folder(vivado_path(value));
        if (element == "Define") project_.defines.push_back(fmt::format("{}={}", name, value));
        if (element == "Generic") project_.defaults.push_back(fmt::format("{}={}", name, value));
      }
    }
  }

  void ise() {
    const pugi::xml_node root = load("project");
    for (const pugi::xml_node file : root.child("files").children("file")) {
      if (file.child("association").empty() ||
          !file.find_child_by_attribute("association", "xil_pn:name", "Implementation").empty()) {
        add(file.attribute("xil_pn:name").value());
      }
    }
    for (const pugi::xml_node property : root.child("properties").children("property")) {
      const std::string name = property.attribute("xil_pn:name").value();
      const std::vector<std::string> parts =
          split_words(replaced(property.attribute("xil_pn:value").value(), "|", " "));
      if (name == "Implementation Top" && parts.size() > 1) set_top(parts[1]);
      for (const std::string& part : parts) {
        if (name == "Verilog VerilogMacros") project_.defines.push_back(part);
        if (name == "Generics, Parameters") project_.defaults.push_back(part);
        if (name == "Verilog Include Directories") add_include_folder(part);
      }
    }
  }

  void diamond() {
    const pugi::xml_node root = load("BaliProject");
    pugi::xml_node chosen = root.find_child_by_attribute(
        "Implementation", "title", root.attribute("default_implementation").value());
    if (!chosen) chosen = root.child("Implementation");
    for (const pugi::xml_node source : chosen.children("Source")) {
      if (!source.attribute("excluded").as_bool() &&
          std::string(source.attribute("syn_sim").value()) != "SimOnly") {
        add(source.attribute("name").value());
      }
    }
    const pugi::xml_node options = chosen.child("Options");
    set_top(options.attribute("def_top").value());
    set_top(options.attribute("top").value());
    set_top(options.find_child_by_attribute("Option", "name", "top").attribute("value").value());
  }

  // $NAME, ${NAME} and $(NAME).
  std::string with_environment(std::string word) const {
    for (std::size_t at = 0; (at = word.find('$', at)) != std::string::npos;) {
      const bool bracketed = word[at + 1] == '{' || word[at + 1] == '(';
      const std::size_t first = at + (bracketed ? 2 : 1);
      const std::size_t end = std::min(word.find_first_of("})/+.", first), word.size());
      const std::string name = word.substr(first, end - first);
      const char* const value = std::getenv(name.c_str());
      if (value == nullptr) throw InputError(file_, fmt::format("${} is not set", name));
      word.replace(at, end - at + (bracketed ? 1 : 0), value);
      at += std::string(value).size();
    }
    return word;
  }

  void file_list() {
    std::vector<std::string> words;
    const std::string text = read_source(file_);
    for (std::string_view line : split_lines(text)) {
      line = trim(line.substr(0, std::min(line.find('#'), line.find(" //"))));
      if (line.empty() || line.substr(0, 2) == "//") continue;
      if (line.front() == '"' && line.back() == '"') line = line.substr(1, line.size() - 2);
      if (existing_path(std::string(line), folder_)) {
        words.emplace_back(line);
        continue;
      }
      for (const std::string& word : split_words(line)) words.push_back(with_environment(word));
    }
    command_words(words);
  }

  Path file_;
  Path folder_;
  Project& project_;
  int depth_;  // -1 for a command line
  std::string text_;
  pugi::xml_document document_;
};

}  // namespace

bool is_project_file(const Path& file) {
  for (const char* ending : {".gprj", ".qsf", ".qpf", ".qip", ".xpr", ".xise", ".ldf", ".f"}) {
    if (extension_of(file) == ending) return true;
  }
  return false;
}

void read_project_file(const Path& file, Project& project) {
  project.tree.add_root(file.parent_path());
  ProjectReader(file, project, 0).read();
  // Sources are often kept beside the project's folder, with their includes and memory files.
  for (const Path& source : project.listed) {
    if (*source.lexically_relative(file.parent_path()).begin() == "..") {
      project.tree.add_root(source.parent_path());
    }
  }
}

void read_command_words(const std::vector<std::string>& words, const Path& folder,
                        Project& project) {
  ProjectReader(folder / "the command line", project, -1).command_words(words);
}

}  // namespace panelbench
