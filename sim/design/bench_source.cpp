#include "sim/design/bench_source.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <iterator>
#include <map>
#include <utility>

#include "models/common/input_error.h"
#include "models/common/text.h"
#include "sim/design/mended_unit.h"

namespace panelbench {
namespace {

constexpr std::size_t kMostBenchNets = 4000;

std::string string_literal(const std::string& text) {
  std::string literal = "\"";
  for (const char letter : printable(text)) {
    if (letter == '"' || letter == '\\') literal += '\\';
    literal += letter;
  }
  return literal + '"';
}

// Verilator's messages then name the user's files and lines.
class PlacedText {
 public:
  void add(const Tokens& tokens) {
    for (const Token& token : tokens) {
      if (token.file != file_ || token.line < line_ || token.line > line_ + 8) {
        std::string name = token.file->shown;
        std::replace(name.begin(), name.end(), '"', '_');
        text += fmt::format("\n`line {} {} 0\n", token.line, string_literal(name));
      } else if (token.line > line_ || token.spaced) {
        text += token.line > line_ ? std::string(token.line - line_, '\n') : " ";
      }
      text += token.text[0] == '\\' ? token.text + " " : token.text;
      file_ = token.file;
      line_ = token.line;
    }
    file_ = nullptr;
  }

  std::string text;

 private:
  const SourceFile* file_ = nullptr;
  int line_ = 0;
};

UnitNames unique_names(const Hierarchy& hierarchy) {
  UnitNames names;
  std::set<std::string> taken = {"TOP", "panelbench_bench"};
  for (const bool models : {false, true}) {
    for (const Unit* unit : hierarchy.units) {
      if (unit->is_model != models) continue;
      std::string name = unit->name;
      while (!taken.insert(name).second) name += "_";
      names[unit] = verilog_name(name);
    }
  }
  return names;
}

std::string design_text(const UnitLibrary& library, const Hierarchy& hierarchy,
                        const UnitNames& names, std::set<std::string>& ignored) {
  PlacedText placed;
  placed.text =
      "import \"DPI-C\" function string panelbench_file(\n"
      "    input string name, input string source, input int line, input int writes);\n";
  // A header that several files include outside their modules is wanted once.
  std::set<std::pair<Path, int>> written;
  const auto add_once = [&](const Tokens& tokens) {
    Tokens fresh;
    std::copy_if(tokens.begin(), tokens.end(), std::back_inserter(fresh), [&](const Token& token) {
      return written.count({token.file->path, token.line}) == 0;
    });
    for (const Token& token : fresh) written.emplace(token.file->path, token.line);
    placed.add(fresh);
  };
  for (const bool modules : {false, true}) {
    if (modules) {
      for (const Tokens* tokens : library.shared_declarations()) add_once(*tokens);
    }
    for (const Unit* unit : hierarchy.units) {
      if (unit->is_module != modules) continue;
      if (modules) add_once(library.surroundings(*unit));
      const bool is_fine = lower_case(unit->time_unit).find("fs") != std::string::npos;
      placed.text += fmt::format("\n`timescale {} / {}", unit->time_unit, is_fine ? "1fs" : "1ps");
      placed.add(mended_unit(*unit, hierarchy, names, ignored));
    }
  }
  return placed.text + "\n";
}

std::string parameter_overrides(const Hierarchy& hierarchy) {
  std::map<std::string, std::string> values;
  for (const std::string& setting : hierarchy.parameters) {
    const std::size_t equals = setting.find('=');
    const std::string name = setting.substr(0, equals);
    if (equals == std::string::npos || equals + 1 == setting.size()) {
      throw InputError(fmt::format("--param needs NAME=VALUE, not '{}'", setting));
    }
    if (hierarchy.top->parameter(name) == nullptr) {
      throw InputError(fmt::format("{} has no parameter '{}'", hierarchy.top->name, name));
    }
    std::string value = setting.substr(equals + 1);
    const bool is_number =
        value.find_first_not_of("-.'_0123456789abcdefhosxzABCDEFHXZ") == value.npos &&
        std::isalpha(static_cast<unsigned char>(value[0])) == 0;
    if (value.rfind("0x", 0) == 0) value.replace(0, 2, "'h");
    if (value.size() > 1 && value.front() == '"' && value.back() == '"') {
      value = value.substr(1, value.size() - 2);
    }
    values[name] = is_number ? value : string_literal(value);
  }
  std::vector<std::string> overrides;
  overrides.reserve(values.size());
  for (const auto& [name, value] : values) {
    overrides.push_back(fmt::format(".{}({})", verilog_name(name), value));
  }
  return overrides.empty() ? "" : fmt::format("#({})", join(overrides, ", "));
}

// Every net gets a port of 64 bits, and tells the driver its own shape. So the bench can be
// written before the design is elaborated.
class BenchWriter {
 public:
  BenchWriter(const Hierarchy& hierarchy, BenchSource& source)
      : hierarchy_(hierarchy), source_(source) {}

  void add_nets(const Unit& unit, const std::string& scope, const std::string& path, int depth) {
    const bool is_top = &unit == hierarchy_.top;
    std::set<std::string> seen;
    for (const Declared& one : unit.declared) {
      const bool wanted = one.kind != Declared::Kind::kParameter && (depth > 0 || one.is_port());
      if (!wanted || one.is_array || !seen.insert(one.name).second) continue;
      const Declared* const port = is_top ? unit.port(one.name) : nullptr;
      const bool is_vector = std::any_of(
          unit.declared.begin(), unit.declared.end(),
          [&](const Declared& other) { return other.name == one.name && other.is_vector; });
      add_net({scope, one.name, port != nullptr && port->kind == Declared::Kind::kInput,
               port != nullptr},
              path + verilog_name(one.name), is_vector);
    }
    for (const Instance& instance : unit.instances) {
      const Unit* const child = hierarchy_.unit_of(instance);
      if (depth < 2 || !instance.is_plain || child == nullptr || child->is_model) continue;
      add_nets(*child, scope + (scope.empty() ? "" : ".") + instance.name,
               path + verilog_name(instance.name) + ".", depth - 1);
    }
  }

  void write(const std::string& top) {
    source_.files["design_bench.sv"] = fmt::format(
        "`timescale 1fs / 1fs\n"
        "module panelbench_bench (\n    input wire [31:0] clocks_i,\n    input wire awake_i{}\n);\n"
        "  import \"DPI-C\" function void panelbench_net_shape(\n"
        "      input int net, input int width, input int left, input int right);\n"
        "  {} {} panelbench_top ({});\n{}endmodule\n",
        ports_, top, parameter_overrides(hierarchy_), join(connections_, ", "), body_);
    source_.files["design_nets.h"] = pointers_;
  }

 private:
  void add_net(const BenchNet& net, const std::string& path, bool is_vector) {
    const std::size_t number = source_.nets.size();
    if (number == kMostBenchNets) {
      throw InputError(
          fmt::format("the design has more than {} nets at that depth", kMostBenchNets));
    }
    source_.nets.push_back(net);
    ports_ += fmt::format(",\n    {} wire [63:0] net{}", net.is_input ? "input" : "output", number);
    pointers_ += fmt::format("&model_->net{},\n", number);
    if (net.is_input) {
      connections_.push_back(fmt::format(".{}(net{})", verilog_name(net.name), number));
    } else {
      body_ += fmt::format("  assign net{} = {{{}}};\n", number, path);
    }
    const std::string range = is_vector ? fmt::format("$left({0}), $right({0})", path) : "-1, -1";
    body_ +=
        fmt::format("  initial panelbench_net_shape({}, $bits({}), {});\n", number, path, range);
  }

  const Hierarchy& hierarchy_;
  BenchSource& source_;
  std::string ports_;
  std::string body_;
  std::string pointers_;
  std::vector<std::string> connections_;
};

}  // namespace

BenchSource bench_source(const UnitLibrary& library, const Hierarchy& hierarchy, int depth) {
  BenchSource source;
  const UnitNames names = unique_names(hierarchy);
  source.files["design.sv"] = design_text(library, hierarchy, names, source.ignored);
  for (const Unit* unit : hierarchy.units) {
    source.has_delays |= !unit->delays.empty();
    source.has_waits |= unit->has_waits;
  }
  BenchWriter writer(hierarchy, source);
  writer.add_nets(*hierarchy.top, "", "panelbench_top.", depth);
  writer.write(names.at(hierarchy.top));
  return source;
}

}  // namespace panelbench
