#include "sim/design/unit_library.h"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <tuple>
#include <utility>

#include "models/common/input_error.h"
#include "models/common/text.h"
#include "sim/toolchain/data_folder.h"
#include "sim/toolchain/files.h"

namespace panelbench {
namespace {

constexpr std::uintmax_t kLargestUnlistedSource = 16 << 20;

bool same_tokens(const Unit& one, const Unit& other) {
  if (one.is_vhdl || other.is_vhdl) {
    return read_source(one.file->path) == read_source(other.file->path);
  }
  return std::equal(one.tokens.begin(), one.tokens.end(), other.tokens.begin(), other.tokens.end(),
                    [](const Token& left, const Token& right) { return left.text == right.text; });
}

int folders_in_common(const Path& one, const Path& other) {
  return static_cast<int>(std::distance(
      one.begin(), std::mismatch(one.begin(), one.end(), other.begin(), other.end()).first));
}

bool ignores_case(const Unit* unit) { return unit != nullptr && unit->file->from_vhdl; }

}  // namespace

UnitLibrary::UnitLibrary(const Project& project, bool as_simulator)
    : project_(project),
      preprocessor_(
          [&project](const std::string& name, const SourceFile& from) {
            std::optional<Path> path = existing_path(name, from.path.parent_path());
            for (const Path& folder : project.include_folders) {
              if (!path) path = existing_path(name, folder);
            }
            return path ? path : project.tree.find(name, from.path.parent_path());
          },
          project.tree),
      model_preprocessor_(
          [](const std::string& name, const SourceFile& from) {
            return existing_path(name, from.path.parent_path());
          },
          project.tree),
      vhdl_(project.tree) {
  preprocessor_.skips_simulation = !as_simulator;
  for (const std::string& name :
       split_words(as_simulator ? "VERILATOR verilator" : "SYNTHESIS ALTERA_RESERVED_QIS")) {
    preprocessor_.macros[name] = {std::nullopt, "1"};
  }
  for (const std::string& define : project.defines) {
    const std::size_t equals = std::min(define.find('='), define.size());
    preprocessor_.macros[define.substr(0, equals)] = {
        std::nullopt, equals < define.size() ? define.substr(equals + 1) : "1"};
  }
  read_models();
  read_sources();
}

void UnitLibrary::read_models() {
  model_preprocessor_.macros["PANELBENCH_CLOCKS"] = {std::nullopt, "panelbench_bench.clocks_i"};
  for (const Path& path : sorted_entries(data_folder() / "sim/primitives")) {
    // The SERDES model reports to the boards' bench.
    if (!is_verilog(path) || path.stem() == "DCUA") continue;
    ParsedFile parsed =
        parse_verilog(model_preprocessor_.read({path, path.filename()}, read_small_file(path)));
    for (Unit& unit : parsed.units) unit.is_model = true;
    for (const Unit* unit : keep(std::move(parsed))) models_.push_back(unit);
  }
}

// Listed files share their macros, in order. Files that merely share a folder have only those of
// files without modules, so that a test bench's do not reach the design.
void UnitLibrary::read_sources() {
  const VerilogMacros given = preprocessor_.macros;
  VerilogMacros common = given;
  std::vector<Path> found;
  std::copy_if(project_.found.begin(), project_.found.end(), std::back_inserter(found),
               [](const Path& path) { return file_size(path) <= kLargestUnlistedSource; });
  std::stable_sort(found.begin(), found.end(), [&](const Path& one, const Path& other) {
    return project_.tree.doubt(one) < project_.tree.doubt(other);
  });
  std::vector<Path> all = project_.listed;
  all.insert(all.end(), found.begin(), found.end());
  for (const Path& path : all) {
    const std::string text = is_vhdl(path) ? "" : read_source(path);
    if (text.find("`define") == std::string::npos && text.find("`include") == std::string::npos) {
      continue;
    }
    preprocessor_.macros = given;
    const bool only_defines = preprocessor_.read({path}, text).empty();
    preprocessor_.fallback.insert(preprocessor_.macros.begin(), preprocessor_.macros.end());
    if (only_defines && project_.tree.doubt(path) == 0) {
      common.insert(preprocessor_.macros.begin(), preprocessor_.macros.end());
    }
  }
  preprocessor_.macros = project_.has_spares ? common : given;
  for (const Path& path : project_.listed) read_file(path);
  for (const Path& path : found) {
    preprocessor_.macros = common;
    read_file(path);
  }
}

void UnitLibrary::read_file(const Path& path) {
  if (!read_.insert(path).second) return;
  ParsedFile parsed =
      is_vhdl(path)
          ? ParsedFile{vhdl_.add(path)}
          : parse_verilog(preprocessor_.read({path, project_.tree.shown(path)}, read_source(path)));
  const bool is_listed = std::count(project_.listed.begin(), project_.listed.end(), path) > 0;
  const bool declares = parsed.units.empty() && !parsed.outside.empty() &&
                        is_among(parsed.outside[0].text, "typedef import parameter localparam") &&
                        (extension_of(path) == ".sv" || (is_listed && !project_.has_spares));
  for (const Unit* unit : keep(std::move(parsed))) users_.push_back(unit);
  if (declares && project_.tree.doubt(path) == 0) shared_.push_back(&outsides_.back());
}

std::vector<const Unit*> UnitLibrary::keep(ParsedFile parsed) {
  outsides_.push_back(std::move(parsed.outside));
  std::vector<const Unit*> kept;
  for (Unit& unit : parsed.units) {
    kept.push_back(&all_.emplace_back(std::move(unit)));
    surroundings_[kept.back()] = &outsides_.back();
  }
  return kept;
}

void UnitLibrary::read_spares(const std::string& name) {
  for (const Path& path : project_.tree.files()) {
    if ((!is_verilog(path) && !is_vhdl(path)) || read_.count(path) > 0) continue;
    if (file_size(path) > kLargestUnlistedSource) continue;
    if (lower_case(read_small_file(path)).find(lower_case(name)) == std::string::npos) continue;
    spares_.insert(path);
    read_file(path);
  }
}

int UnitLibrary::doubt(const Unit& unit) const {
  const Path& path = unit.file->path;
  if (std::count(project_.listed.begin(), project_.listed.end(), path) > 0) return 0;
  return project_.tree.doubt(path) + (spares_.count(path) > 0 ? 2 : 0);
}

std::vector<Instance> UnitLibrary::instances_of(const Unit& unit) const {
  return unit.is_vhdl ? vhdl_.instances_of(unit) : unit.instances;
}

const Unit* UnitLibrary::users_own(const std::string& name, const Unit* parent) {
  std::vector<const Unit*> namesakes;
  std::copy_if(users_.begin(), users_.end(), std::back_inserter(namesakes), [&](const Unit* unit) {
    return unit->name == name || ((ignores_case(unit) || ignores_case(parent)) &&
                                  lower_case(unit->name) == lower_case(name));
  });
  if (namesakes.empty()) return nullptr;
  const auto rank = [&](const Unit* unit) {
    const Path& path = unit->file->path;
    return std::tuple(unit->is_stub, doubt(*unit),
                      parent == nullptr ? 0 : -folders_in_common(path, parent->file->path),
                      lower_case(path.stem().string()) != lower_case(name));
  };
  std::stable_sort(namesakes.begin(), namesakes.end(),
                   [&](const Unit* one, const Unit* other) { return rank(one) < rank(other); });
  const Unit* const best = namesakes.front();
  for (const Unit* other : namesakes) {
    if (other == best || other->is_stub || same_tokens(*best, *other)) continue;
    if (rank(other) == rank(best)) {
      throw InputError(fmt::format(
          "'{}' is defined at {} and, differently, at {}; name the design's files or its project "
          "file in place of their folder",
          name, best->place(), other->place()));
    }
    remarks_.insert(fmt::format("{} is taken from {}, not from {}", name, best->file->shown,
                                other->file->shown));
  }
  return best;
}

// Two vendors may have a cell of one name. Their ports tell them apart.
const Unit* UnitLibrary::model(const Instance& instance) const {
  const Unit* best = nullptr;
  std::ptrdiff_t most = -1;
  for (const Unit* unit : models_) {
    if (lower_case(unit->name) != lower_case(instance.type)) continue;
    const std::string ports = lower_case(join(unit->port_order, " "));
    const std::ptrdiff_t fit =
        std::count_if(instance.ports.begin(), instance.ports.end(),
                      [&](const Binding& port) { return is_among(lower_case(port.name), ports); });
    if (fit > most) std::tie(best, most) = std::pair(unit, fit);
  }
  return best;
}

const Unit* UnitLibrary::find(const Instance& instance, const Unit* parent) {
  if (parent != nullptr && parent->is_model) return model(instance);
  for (const Unit* unit : netlists_) {
    if (parent != nullptr && unit->file == parent->file && unit->name == instance.type) return unit;
  }
  const Unit* own = users_own(instance.type, parent);
  if (own != nullptr && !own->is_stub && doubt(*own) < 2) return own;

  // A user's `pll` that is missing is not Gowin's PLL.
  const Unit* ours = parent == nullptr ? nullptr : model(instance);
  const bool is_intel = lower_case(instance.type).rfind("alt", 0) == 0;
  const bool exact = ours != nullptr && (ours->name == instance.type || is_intel ||
                                         (ignores_case(parent) && ours->name != "PLL"));
  if (!exact && project_.has_spares) {
    read_spares(instance.type);
    own = users_own(instance.type, parent);
  }
  if (!exact) return own;
  if (own != nullptr && !own->is_stub) {
    remarks_.insert(fmt::format("{} is our model, not the one in {}, which is not synthesised",
                                instance.type, own->file->shown));
  }
  return ours;
}

const Unit* UnitLibrary::package(const std::string& name) const {
  const Unit* best = nullptr;
  for (const Unit* unit : users_) {
    if (unit->is_module || unit->name != name) continue;
    if (best == nullptr || doubt(*unit) < doubt(*best)) best = unit;
  }
  return best;
}

void UnitLibrary::gather_vhdl(const Unit& entity, std::vector<Path>& files,
                              std::vector<const Unit*>& cells, std::set<const Unit*>& seen) {
  for (const Instance& instance : instances_of(entity)) {
    const Unit* const child = find(instance, &entity);
    if (child == nullptr || !seen.insert(child).second) continue;
    if (child->is_vhdl) gather_vhdl(*child, files, cells, seen);
    if (child->is_model) cells.push_back(child);
  }
  files.push_back(entity.file->path);
}

const Unit* UnitLibrary::synthesised(const Unit& entity, const std::vector<std::string>& generics) {
  const Unit*& result = synthesised_[entity.name + " " + join(generics, " ")];
  if (result != nullptr) return result;
  std::vector<Path> files;
  std::vector<const Unit*> cells;
  std::set<const Unit*> seen = {&entity};
  gather_vhdl(entity, files, cells, seen);
  synthesised_files_.insert(files.begin(), files.end());
  const std::string verilog = vhdl_.as_verilog(entity.name, files, generics, cells);
  ParsedFile parsed = parse_verilog(preprocessor_.read(
      {entity.file->path, "the netlist of " + entity.file->shown, true}, verilog));
  for (const Unit* unit : keep(std::move(parsed))) {
    if (!unit->is_stub) netlists_.push_back(unit);
    if (lower_case(unit->name) == entity.name) result = unit;
  }
  if (result == nullptr) throw InputError(entity.place(), "GHDL's netlist lacks this entity");
  return result;
}

}  // namespace panelbench
