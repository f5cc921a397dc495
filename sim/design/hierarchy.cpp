#include "sim/design/hierarchy.h"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <iterator>
#include <utility>

#include "models/common/input_error.h"
#include "models/common/text.h"

namespace panelbench {
namespace {

constexpr int kDeepestHierarchy = 200;

bool has_part(const std::string& name, const char* parts) {
  const std::string lower = lower_case(name);
  const std::vector<std::string> all = split_words(parts);
  return std::any_of(all.begin(), all.end(), [&](const std::string& part) {
    return lower.find(part) != std::string::npos;
  });
}

int count_ports(const Unit& unit, const std::function<bool(const Declared&)>& test) {
  return static_cast<int>(std::count_if(
      unit.declared.begin(), unit.declared.end(),
      [&](const Declared& declared) { return declared.is_port() && test(declared); }));
}

// The modules with outputs that no part of the design instantiates. A test bench has no ports, and
// an old copy is no part of the design.
std::vector<const Unit*> unused_modules(const UnitLibrary& library) {
  std::map<std::string, int> least_doubt_of_a_user;
  for (const Unit* unit : library.units()) {
    if (unit->port_order.empty()) continue;
    for (const Instance& instance : library.instances_of(*unit)) {
      const auto [entry, is_new] =
          least_doubt_of_a_user.emplace(lower_case(instance.type), library.doubt(*unit));
      entry->second = std::min(entry->second, library.doubt(*unit));
    }
  }
  std::vector<const Unit*> unused;
  for (const Unit* unit : library.units()) {
    const auto user = least_doubt_of_a_user.find(lower_case(unit->name));
    if (user != least_doubt_of_a_user.end() && user->second <= library.doubt(*unit) + 1) continue;
    const int outputs = count_ports(
        *unit, [](const Declared& port) { return port.kind != Declared::Kind::kInput; });
    if (unit->is_module && !unit->is_stub && outputs > 0) unused.push_back(unit);
  }
  return unused;
}

std::string choose_top(const UnitLibrary& library, const Constraints& constraints,
                       std::string& origin) {
  struct Test {
    const char* reason;
    std::function<int(const Unit&)> score;
  };
  const std::vector<Test> tests = {
      {"the others look like test benches or old copies",
       [&](const Unit& unit) { return -(library.doubt(unit) / 2); }},
      {"the constraints name its ports",
       [&](const Unit& unit) {
         const int named = count_ports(unit, [&](const Declared& port) {
           return constraints.words.count(lower_case(port.name)) > 0;
         });
         return 2 * named > static_cast<int>(unit.port_order.size()) ? named : 0;
       }},
      {"only it has outputs named like a panel's",
       [](const Unit& unit) {
         return std::min(1, count_ports(unit, [](const Declared& port) {
                           return port.kind != Declared::Kind::kInput &&
                                  has_part(
                                      port.name,
                                      "lvds lcd tft lane sync rgb red rxin txout txdata channel");
                         }));
       }},
      {"only it is named top", [](const Unit& unit) { return has_part(unit.name, "top") ? 1 : 0; }},
      {"only it has modules below it",
       [&](const Unit& unit) { return library.instances_of(unit).empty() ? 0 : 1; }},
  };
  std::vector<const Unit*> candidates = unused_modules(library);
  if (candidates.empty()) {
    std::copy_if(library.units().begin(), library.units().end(), std::back_inserter(candidates),
                 [](const Unit* unit) { return unit->is_module && unit->port_order.empty(); });
  }
  origin = "nothing instantiates it";
  std::set<std::string> names;
  for (std::size_t at = 0;; ++at) {
    names.clear();
    for (const Unit* unit : candidates) names.insert(unit->name);
    if (names.size() == 1) return *names.begin();
    if (names.empty() || at == tests.size()) break;
    int best = tests[at].score(*candidates.front());
    for (const Unit* unit : candidates) best = std::max(best, tests[at].score(*unit));
    const auto worse = [&](const Unit* unit) { return tests[at].score(*unit) < best; };
    candidates.erase(std::remove_if(candidates.begin(), candidates.end(), worse), candidates.end());
    origin =
        fmt::format("of {}, {}", join({names.begin(), names.end()}, " and "), tests[at].reason);
  }
  throw InputError(library.project().name,
                   names.empty() ? "no module could be the top; give --top NAME"
                                 : "cannot tell which module is the top; give --top with one of: " +
                                       join({names.begin(), names.end()}, ", "));
}

class HierarchyWalk {
 public:
  HierarchyWalk(UnitLibrary& library, Hierarchy& hierarchy)
      : library_(library), hierarchy_(hierarchy) {}

  void visit(const Unit& unit, int depth) {
    if (depth > kDeepestHierarchy) throw InputError(unit.place(), "the modules nest too deeply");
    if (!seen_.insert(&unit).second) return;
    if (!unit.is_model) {
      hierarchy_.files.insert(unit.file->path);
      visit_packages(library_.surroundings(unit), depth);
      visit_packages(unit.tokens, depth);
    }
    for (const Instance& instance : unit.instances) {
      const Unit* child = library_.find(instance, &unit);
      if (child == nullptr || (child->is_stub && !child->is_model && has_outputs(*child))) {
        hierarchy_.unknown.emplace(instance.type, unknown_module(instance, unit, child));
        continue;
      }
      if (child->is_vhdl) child = library_.synthesised(*child, generics_of(instance, unit));
      hierarchy_.bound[&instance] = child;
      visit(*child, depth + 1);
    }
    hierarchy_.units.push_back(&unit);
  }

  void visit_packages(const Tokens& tokens, int depth) {
    for (std::size_t at = 0; at < tokens.size(); ++at) {
      if (tokens[at].kind == Token::Kind::kError) {
        throw InputError(tokens[at].place(), tokens[at].text);
      }
      if (!tokens[at].is_name() || at + 2 >= tokens.size()) continue;
      const bool is_scope = tokens[at + 1] == ":" && tokens[at + 2] == ":";
      if (!is_scope && (at == 0 || !is_among(tokens[at - 1].text, "( ,"))) continue;
      if (!is_scope && !tokens[at + 1].is_name() && tokens[at + 1] != ".") continue;
      if (const Unit* package = library_.package(tokens[at].text)) visit(*package, depth + 1);
    }
  }

 private:
  static bool has_outputs(const Unit& unit) {
    return count_ports(
               unit, [](const Declared& port) { return port.kind != Declared::Kind::kInput; }) > 0;
  }

  static std::vector<std::string> generics_of(const Instance& instance, const Unit& parent) {
    std::vector<std::string> generics;
    for (const Binding& binding : instance.parameters) {
      std::string value = parent.text_of(binding.value);
      if (const Declared* constant = parent.parameter(value);
          constant != nullptr && parent.tokens[constant->type.first] == "localparam") {
        value = parent.text_of(constant->value);
      }
      const bool is_text = value.size() > 1 && value.front() == '"';
      if (binding.name.empty() ||
          (!is_text && value.find_first_not_of("-.0123456789") != std::string::npos)) {
        throw InputError(parent.tokens[instance.type_at].place(),
                         "a generic of a VHDL entity must be given by name, as a decimal number or "
                         "a string");
      }
      generics.push_back(binding.name + "=" +
                         (is_text ? value.substr(1, value.size() - 2) : value));
    }
    return generics;
  }

  std::string unknown_module(const Instance& instance, const Unit& parent, const Unit* stub) const {
    std::string text = fmt::format(
        "{}: {} instantiates '{}'{}, ",
        parent.file->from_vhdl ? library_.project().tree.shown(parent.file->path)
                               : parent.tokens[instance.type_at].place(),
        parent.name, instance.type, instance.name.empty() ? "" : " as " + instance.name);
    text += stub == nullptr ? "which is in no source and is not a cell that panelbench models"
                            : fmt::format("of which {} has only the ports", stub->file->shown);
    text += ". Add a file that defines it to the command line: its source, or a model of it.";
    std::vector<std::string> missing;
    for (const Path& path : library_.project().missing) {
      if (!is_constraint(path)) missing.push_back(path);
    }
    return missing.empty() ? text : text + " The project lists, but lacks: " + join(missing, ", ");
  }

  UnitLibrary& library_;
  Hierarchy& hierarchy_;
  std::set<const Unit*> seen_;
};

}  // namespace

Hierarchy find_hierarchy(UnitLibrary& library, const Constraints& constraints) {
  const Project& project = library.project();
  Hierarchy hierarchy;
  hierarchy.top_origin = project.top_origin;
  const std::string name =
      project.top.empty() ? choose_top(library, constraints, hierarchy.top_origin) : project.top;
  hierarchy.top = library.find({name}, nullptr);
  if (hierarchy.top == nullptr || hierarchy.top->is_stub) {
    std::set<std::string> names;
    for (const Unit* unit : library.units()) {
      if (!unit->is_stub) names.insert(unit->name);
    }
    throw InputError(project.name,
                     fmt::format("{} (the top, {}); --top names another",
                                 unknown_name("module", name, {names.begin(), names.end()}),
                                 hierarchy.top_origin));
  }
  for (const std::string& setting : project.defaults) {
    const bool has_it = hierarchy.top->parameter(setting.substr(0, setting.find('='))) != nullptr;
    if (has_it || hierarchy.top->is_vhdl) hierarchy.parameters.push_back(setting);
  }
  hierarchy.parameters.insert(hierarchy.parameters.end(), project.parameters.begin(),
                              project.parameters.end());
  if (hierarchy.top->is_vhdl) {
    hierarchy.top = library.synthesised(*hierarchy.top, std::exchange(hierarchy.parameters, {}));
  }
  HierarchyWalk walk(library, hierarchy);
  for (const Tokens* tokens : library.shared_declarations()) walk.visit_packages(*tokens, 0);
  walk.visit(*hierarchy.top, 0);
  hierarchy.files.insert(library.synthesised_files().begin(), library.synthesised_files().end());
  return hierarchy;
}

}  // namespace panelbench
