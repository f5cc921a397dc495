#include "sim/design/project.h"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

#include "models/common/input_error.h"
#include "models/common/text.h"

namespace panelbench {
namespace {

// A .f file in a folder is as often a simulator's, and an IP core's project is not the design's.
bool is_design_project(const Path& file, const ProjectTree& tree) {
  const std::string extension = extension_of(file);
  return is_project_file(file) && extension != ".f" && extension != ".qpf" && extension != ".qip" &&
         tree.shown(file).find("ipcore_dir") == std::string::npos && tree.doubt(file) < 2;
}

void read_folder(const Path& folder, Project& project) {
  ProjectTree tree;
  tree.add_root(folder);
  project.tree.add_root(folder);

  std::vector<Path> nearest;
  const auto depth = [](const Path& file) { return std::distance(file.begin(), file.end()); };
  for (const Path& file : tree.files()) {
    if (!is_design_project(file, tree)) continue;
    if (!nearest.empty() && depth(file) < depth(nearest.front())) nearest.clear();
    if (nearest.empty() || depth(file) == depth(nearest.front())) nearest.push_back(file);
  }
  if (nearest.size() > 1) {
    std::vector<std::string> names;
    names.reserve(nearest.size());
    for (const Path& file : nearest) names.push_back(tree.shown(file));
    throw InputError(folder, "holds several projects; name one of them: " + join(names, ", "));
  }
  if (nearest.size() == 1) {
    project.name = (folder / tree.shown(nearest.front())).lexically_normal();
    read_project_file(nearest.front(), project);
    return;
  }
  for (const Path& file : tree.files()) {
    if (is_verilog(file) || is_vhdl(file)) project.found.push_back(file);
    if (is_constraint(file) && tree.doubt(file) < 2) project.constraints.push_back(file);
  }
}

}  // namespace

Project read_project(const std::vector<std::string>& sources) {
  Project project;
  project.name = sources.at(0);
  for (const std::string& source : sources) {
    std::error_code error;
    const Path path = std::filesystem::absolute(source, error).lexically_normal();
    if (is_directory(path, error)) {
      read_folder(source, project);
      continue;
    }
    if (!is_regular_file(path, error)) throw InputError(source, "there is no such file or folder");
    const std::string extension = extension_of(path);
    if (is_project_file(path)) {
      read_project_file(path, project);
    } else if (is_constraint(path)) {
      project.constraints.push_back(path);
    } else if (extension == ".vlt") {
      project.verilator_arguments.push_back(path);
    } else if (is_verilog(path) || is_vhdl(path) || extension == ".vh" || extension == ".svh" ||
               extension == ".vg" || extension == ".vo") {
      project.tree.add_root(path.parent_path());
      project.listed.push_back(path);
    } else {
      throw InputError(
          source,
          "is not Verilog, VHDL, constraints, a folder or a project file (.gprj, .qsf, "
          ".xpr, .xise, .ldf, .f); `panelbench check` reads waveforms");
    }
  }
  if (project.listed.empty() && project.found.empty()) {
    throw InputError(project.name, project.missing.empty()
                                       ? "has no Verilog or VHDL sources"
                                       : fmt::format("none of its sources is there, such as {}",
                                                     project.missing.front().string()));
  }
  return project;
}

}  // namespace panelbench
