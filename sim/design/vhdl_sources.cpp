#include "sim/design/vhdl_sources.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <utility>

#include "models/common/input_error.h"
#include "models/common/text.h"
#include "sim/design/ghdl_netlist.h"
#include "sim/toolchain/files.h"

namespace panelbench {
namespace {

constexpr const char* kCellsPackage = "panelbench_cells";

// "font.hex" with its quotes, but not "2.08".
bool is_file_name(const std::string& word) {
  const std::size_t dot = word.rfind('.');
  return word.front() == '"' && word.back() == '"' && dot != std::string::npos &&
         std::isalpha(static_cast<unsigned char>(word[dot + 1])) != 0 && word.size() - dot <= 6;
}

std::string vhdl_generic(const Unit& cell, const Declared& parameter) {
  const std::string value = cell.text_of(parameter.value);
  const std::string& name = parameter.name;
  // Xilinx's package has most of its "TRUE" and "FALSE" as booleans.
  const bool is_text = name.rfind("TBYTE", 0) == 0 || name == "SS_EN" ||
                       (name == "STARTUP_WAIT" && cell.name.rfind("PLL", 0) == 0);
  if (is_among(value, "\"TRUE\" \"FALSE\"") && !is_text) {
    return "boolean := " + value.substr(1, value.size() - 2);
  }
  if (value[0] == '"') return "string := " + value;
  if (value.rfind("1'b", 0) == 0) return fmt::format("bit := '{}'", value.back());
  if (value.rfind("16'", 0) == 0) return "bit_vector := x\"0000\"";
  if (value.find('\'') != std::string::npos) return "bit_vector := \"0\"";
  return (value.find('.') == std::string::npos ? "integer := " : "real := ") + value;
}

std::string vhdl_port(const Unit& cell, const Declared& port) {
  const std::string type = cell.text_of(port.type);
  std::string text = port.kind == Declared::Kind::kInput    ? "in std_logic"
                     : port.kind == Declared::Kind::kOutput ? "out std_logic"
                                                            : "inout std_logic";
  if (port.is_vector) {
    const std::size_t open = type.find('[') + 1;
    const std::size_t colon = type.find(':');
    std::string left = type.substr(open, colon - open);
    if (left == "BITS-1") left = "deserialization_factor * number_of_channels - 1";
    text += fmt::format("_vector({} downto {})", left, type[colon + 1]);
  }
  if (port.kind != Declared::Kind::kInput) return text;
  const std::string level = type.find("tri1") == std::string::npos ? "'0'" : "'1'";
  return text + " := " + (port.is_vector ? "(others => " + level + ")" : level);
}

std::string cells_package(const std::vector<const Unit*>& cells) {
  std::string text =
      fmt::format("library ieee;\nuse ieee.std_logic_1164.all;\npackage {} is\n", kCellsPackage);
  for (const Unit* cell : cells) {
    std::vector<std::string> generics;
    std::vector<std::string> ports;
    for (const Declared& one : cell->declared) {
      if (one.is_port()) ports.push_back(one.name + " : " + vhdl_port(*cell, one));
      if (one.kind == Declared::Kind::kParameter && cell->tokens[one.type.first] == "parameter") {
        generics.push_back(one.name + " : " + vhdl_generic(*cell, one));
      }
    }
    text += fmt::format("component {}\n", cell->name);
    if (!generics.empty()) text += fmt::format("generic ({});\n", join(generics, ";\n"));
    text += fmt::format("port ({});\nend component;\n", join(ports, ";\n"));
  }
  return text + "end package;\n";
}

}  // namespace

void VhdlSources::split(File& file) {
  std::string& text = file.text;
  bool for_simulation = false;
  for (std::size_t at = 0; at < text.size();) {
    const auto is_letter = [&](std::size_t index) {
      return std::isalnum(static_cast<unsigned char>(text[index])) != 0 || text[index] == '_';
    };
    const auto end_of = [&](const char* mark, std::size_t from, std::size_t extra) {
      return std::min(text.find(mark, from), text.size() - extra) + extra;
    };
    std::size_t end = at + 1;
    const bool is_comment = text.compare(at, 2, "--") == 0 || text.compare(at, 2, "/*") == 0;
    if (is_comment) {
      end = text[at] == '-' ? end_of("\n", at, 0) : end_of("*/", at + 2, 2);
      const std::vector<std::string> words =
          split_words(lower_case(text.substr(at + 2, end - at - 2)));
      if (words.size() == 2 && words[1] == "translate_off") for_simulation = true;
      if (words.size() == 2 && words[1] == "translate_on") for_simulation = false;
    } else if (text[at] == '"') {
      end = std::min(end_of("\"", at + 1, 1), end_of("\n", at, 0));
    } else if (text[at] == '\'' && at + 2 < text.size() && text[at + 2] == '\'') {
      end = at + 3;
    } else if (is_letter(at)) {
      while (end < text.size() && is_letter(end)) ++end;
    }
    if (is_comment || for_simulation) {
      std::replace_if(
          text.begin() + at, text.begin() + end, [](char letter) { return letter != '\n'; }, ' ');
    } else if (std::isspace(static_cast<unsigned char>(text[at])) == 0) {
      file.words.push_back({lower_case(text.substr(at, end - at)), at});
    }
    at = end;
  }
  // The readers look a few words ahead.
  file.words.insert(file.words.end(), 12, {"", text.size()});
}

void VhdlSources::read_ports(const std::vector<Word>& words, std::size_t first, Unit& entity) {
  std::size_t at = first;
  while (!is_among(words[at].text, "port end") && !words[at].text.empty()) ++at;
  if (words[at].text != "port") return;
  std::vector<std::string> names;
  bool in_type = false;
  for (int depth = 0; !words[++at].text.empty();) {
    const std::string& word = words[at].text;
    depth += word == "(" ? 1 : word == ")" ? -1 : 0;
    if (depth == 0) break;
    if (word == ";") in_type = false;
    if (in_type || is_among(word, "( , ; signal")) continue;
    in_type = word == ":";
    if (!in_type) {
      names.push_back(word);
      continue;
    }
    const bool leaves = is_among(words[at + 1].text, "out buffer inout");
    for (const std::string& name : std::exchange(names, {})) {
      entity.declared.push_back({leaves ? Declared::Kind::kOutput : Declared::Kind::kInput, name});
      entity.port_order.push_back(name);
    }
  }
}

std::vector<Unit> VhdlSources::add(const Path& path) {
  File& file = files_.emplace_back(File{{path, tree_.shown(path), true}, read_source(path)});
  split(file);
  const auto word = [&](std::size_t at) -> const std::string& { return file.words[at].text; };
  std::vector<Unit> entities;
  std::string current;
  for (std::size_t at = 0; !word(at).empty(); ++at) {
    if (word(at) == "entity" && word(at + 2) == "is" && (at == 0 || word(at - 1) != ":")) {
      Unit& entity = entities.emplace_back();
      entity.name = word(at + 1);
      entity.file = &file.source;
      entity.line = 1 + static_cast<int>(std::count(file.text.begin(),
                                                    file.text.begin() + file.words[at].at, '\n'));
      entity.is_vhdl = true;
      read_ports(file.words, at, entity);
    } else if (word(at) == "architecture" && word(at + 2) == "of") {
      current = word(at + 3);
      file.architectures.insert(current);
    } else if (word(at) == "package" && word(at + 2) == "is") {
      file.packages.insert(word(at + 1));
    } else if (word(at) == "package" && word(at + 1) == "body" && word(at + 3) == "is") {
      file.package_bodies.insert(word(at + 2));
    } else if (word(at + 1) == "." && (word(at) == "work" || (at > 0 && word(at - 1) == "use"))) {
      file.uses.insert(word(at + 2));
    } else if (word(at + 1) == ":") {
      std::size_t type = at + (is_among(word(at + 2), "entity component") ? 3 : 2);
      while (word(type + 1) == "." && type < at + 6) type += 2;
      const std::size_t next = type + (word(type + 1) == "(" ? 4 : 1);
      if (next + 1 < file.words.size() && word(next + 1) == "map") {
        file.instances.emplace_back(current, Instance{word(type), word(at)});
      }
    }
  }
  return entities;
}

const VhdlSources::File* VhdlSources::likeliest(std::set<std::string> File::*kind,
                                                const std::string& name, const File* near) const {
  if (near != nullptr && (near->*kind).count(name) > 0) return near;
  const File* best = nullptr;
  for (const File& file : files_) {
    if ((file.*kind).count(name) == 0) continue;
    if (best == nullptr || tree_.doubt(file.source.path) < tree_.doubt(best->source.path)) {
      best = &file;
    }
  }
  return best;
}

std::vector<Instance> VhdlSources::instances_of(const Unit& entity) const {
  const auto own = std::find_if(files_.begin(), files_.end(),
                                [&](const File& file) { return &file.source == entity.file; });
  std::vector<Instance> instances;
  if (const File* file = likeliest(&File::architectures, entity.name, &*own)) {
    for (const auto& [parent, instance] : file->instances) {
      if (parent == entity.name) instances.push_back(instance);
    }
  }
  return instances;
}

void VhdlSources::put_in_order(const File* file, std::vector<const File*>& order,
                               std::set<const File*>& seen) const {
  if (file == nullptr || !seen.insert(file).second) return;
  for (const std::string& name : file->uses) {
    put_in_order(likeliest(&File::packages, name, file), order, seen);
  }
  order.push_back(file);
  for (const std::string& name : file->packages) {
    put_in_order(likeliest(&File::package_bodies, name, file), order, seen);
  }
  for (std::size_t at = 0; !file->words[at].text.empty(); ++at) {
    if (file->words[at].text != "entity" || file->words[at + 2].text != "is") continue;
    put_in_order(likeliest(&File::architectures, file->words[at + 1].text, file), order, seen);
  }
}

// The user's own libraries become `work`, and a vendor's package becomes ours.
std::string VhdlSources::in_one_library(const File& file, std::string& data_stamp) const {
  std::string text;
  std::size_t copied = 0;
  const auto replace = [&](const Word& word, const std::string& with) {
    text += file.text.substr(copied, word.at - copied) + with;
    copied = word.at + word.text.size();
  };
  std::set<std::string> libraries;
  bool in_clause = false;
  for (std::size_t at = 0; !file.words[at].text.empty(); ++at) {
    const Word& word = file.words[at];
    if (is_among(word.text, "library ;")) {
      in_clause = word.text == "library";
    } else if (in_clause && !is_among(word.text, "ieee std work ,")) {
      libraries.insert(word.text);
      replace(word, "work");
    } else if (libraries.count(word.text) > 0 && file.words[at + 1].text == ".") {
      replace(word, "work");
      const Word& package = file.words[at + 2];
      if (file.words[at + 3].text == "." && !likeliest(&File::packages, package.text, nullptr)) {
        replace(package, kCellsPackage);
      }
    } else if (is_file_name(word.text)) {
      // A file that a function reads as the design is elaborated.
      const std::string name = file.text.substr(word.at + 1, word.text.size() - 2);
      const auto data = tree_.find(name, file.source.path.parent_path());
      if (data && data->string().find('"') == std::string::npos) {
        replace(word, fmt::format("\"{}\"", data->string()));
        data_stamp += fingerprint({{"", read_small_file(*data)}});
      }
    }
  }
  return text + file.text.substr(copied);
}

std::string VhdlSources::as_verilog(const std::string& entity, const std::vector<Path>& chosen,
                                    const std::vector<std::string>& generics,
                                    const std::vector<const Unit*>& cells) const {
  std::vector<const File*> order;
  std::set<const File*> seen;
  for (const Path& path : chosen) {
    for (const File& file : files_) {
      if (file.source.path == path) put_in_order(&file, order, seen);
    }
  }
  GhdlJob job{entity, generics};
  job.add(std::string(kCellsPackage) + ".vhd", cells_package(cells));
  for (const File* file : order) {
    job.add(file->source.path.filename(), in_one_library(*file, job.data_stamp));
  }
  return ghdl_netlist(job);
}

}  // namespace panelbench
