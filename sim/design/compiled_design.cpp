#include "sim/design/compiled_design.h"

#include <fmt/core.h>

#include <utility>

#include "models/common/input_error.h"
#include "models/common/text.h"
#include "models/description/user_file.h"
#include "sim/toolchain/data_folder.h"
#include "sim/toolchain/model_compiler.h"
#include "sim/toolchain/tool.h"

namespace panelbench {
namespace {

// The waivers are for what the vendors' tools accept and Verilator calls an error.
constexpr const char* kDesignFlags =
    "--prefix Vdesign --top-module panelbench_bench --timescale 1ns/1ps --bbox-sys "
    "-Wno-PROCASSWIRE -Wno-CONTASSREG -Wno-BLKANDNBLK -Wno-ENUMVALUE -Wno-ZERODLY design.sv "
    "design_bench.sv";
// Above this, the better optimisation takes longer than it saves.
constexpr std::size_t kLargeDesignBytes = 300000;

ModelRecipe design_recipe(const Project& project, const Hierarchy& hierarchy,
                          const BenchSource& source, bool keeps_delays) {
  ModelRecipe recipe{"sim-" + hierarchy.top->name, "Compiling " + hierarchy.top->name,
                     source.files};
  add_files(recipe.files, data_folder() / "sim/design/driver", {".h", ".inc"});
  recipe.driver = "design_driver.inc";
  recipe.verilator_arguments = split_words(kDesignFlags);
  recipe.verilator_arguments.emplace_back(keeps_delays ? "--timing" : "--no-timing");
  // Verilator 5.006 gives an inlined module's delays the time unit of its parent.
  if (keeps_delays) recipe.verilator_arguments.emplace_back("-fno-inline");
  for (const std::string& argument : project.verilator_arguments) {
    recipe.verilator_arguments.push_back(argument);
    if (extension_of(argument) == ".vlt")
      recipe.files["configuration.txt"] += read_source(argument);
  }
  if (source.files.at("design.sv").size() > kLargeDesignBytes) recipe.optimisation = "-O1";
  return recipe;
}

std::string verilator_failure(const std::string& log, const Hierarchy& hierarchy) {
  constexpr std::size_t kMostLines = 6;
  std::vector<std::string> lines;
  for (const auto& [name, text] : hierarchy.unknown) {
    if (log.find("module: '" + name + "'") != std::string::npos) lines.push_back(text);
  }
  if (!lines.empty()) return join(lines, "\n");
  for (const std::string_view line : split_lines(log)) {
    const bool is_cause = line.substr(0, 6) == "%Error" && line.find("Exiting due") == line.npos;
    if (is_cause && lines.size() < kMostLines)
      lines.push_back("  " + std::string(line.substr(1, 300)));
  }
  return lines.empty() ? "" : "Verilator cannot compile the design:\n" + join(lines, "\n");
}

CompiledModel compiled(ModelRecipe recipe, const Hierarchy& hierarchy, bool may_retry = true) {
  try {
    return CompiledModel(recipe);
  } catch (const ToolError& error) {
    const std::string log = read_small_file(error.log);
    // A loop that clears a memory must be unrolled.
    if (may_retry && log.find("BLKLOOPINIT") != std::string::npos) {
      recipe.verilator_arguments.insert(recipe.verilator_arguments.end(),
                                        {"--unroll-count", "16384", "--unroll-stmts", "1000000"});
      return compiled(std::move(recipe), hierarchy, false);
    }
    const std::string cause = verilator_failure(log, hierarchy);
    if (cause.empty()) throw;
    throw InputError(cause + "\nThe whole log is " + error.log.string());
  }
}

DataFileFinder data_file_finder(const Project& project, const Hierarchy& hierarchy) {
  return [&](const std::string& name, const std::string& source, int line, bool writes) {
    if (writes) return (cache_folder() / ("written-" + plain_name(name))).string();
    Path folder = ".";
    for (const Path& file : hierarchy.files) {
      if (project.tree.shown(file) == source) folder = file.parent_path();
    }
    std::optional<Path> path = existing_path(name, folder);
    for (const Path& include : project.include_folders) {
      if (!path) path = existing_path(name, include);
    }
    if (!path) path = project.tree.find(name, folder);
    if (!path) path = existing_path(name, ".");
    if (path && is_regular_file(*path)) return path->string();
    throw InputError(
        source, line,
        fmt::format("cannot find '{}', which the design reads; -I adds a folder", name));
  };
}

}  // namespace

std::unique_ptr<DesignDriver> compile_design(const Project& project, const Hierarchy& hierarchy,
                                             const BenchSource& source, bool keeps_delays) {
  const CompiledModel model =
      compiled(design_recipe(project, hierarchy, source, keeps_delays), hierarchy);
  std::unique_ptr<DesignDriver> driver(model.function<decltype(make_design_driver)>(
      "make_design_driver")(data_file_finder(project, hierarchy)));
  driver->start({}, {});
  return driver;
}

}  // namespace panelbench
