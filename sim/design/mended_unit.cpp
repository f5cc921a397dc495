#include "sim/design/mended_unit.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>

#include "models/common/number.h"
#include "models/common/text.h"

namespace panelbench {
namespace {

// Verilog-2005 may use these as names.
constexpr const char* kSystemVerilogWords =
    "alias assert assume before bind bins bit break byte chandle checker class clocking const "
    "constraint context continue cover cross dist do enum expect export extends extern final "
    "global iff import inside int interface intersect let local logic longint matches modport new "
    "null package packed priority program property protected pure rand ref restrict return "
    "sequence shortint soft solve static string strong struct super tagged this type union unique "
    "until var virtual void weak wildcard with within";
// VHDL may use these too.
constexpr const char* kVerilogWords =
    "always assign automatic buf cell config deassign default design disable edge event force "
    "forever fork highz0 highz1 include initial input instance join large medium module output "
    "parameter real reg release repeat signed small specify supply0 supply1 table task time tran "
    "tri unsigned wire";

class Mender {
 public:
  Mender(const Unit& unit, const Hierarchy& hierarchy, const UnitNames& names,
         std::set<std::string>& ignored)
      : unit_(unit), tokens_(unit.tokens), ignored_(ignored) {
    if (!unit.is_model) escape_names();
    if (tokens_.size() > 1 && tokens_[1] == unit.name) tokens_[1].text = names.at(&unit);
    if (!unit.is_model) {
      repeat_parameter_types();
      drop_second_declarations();
      make_resets_levels();
      split_long_delays();
      ground_floating_registers();
      find_files_at_run_time();
    }
    for (const Instance& instance : unit.instances) {
      const Unit* const child = hierarchy.unit_of(instance);
      if (child == nullptr) continue;
      tokens_[instance.type_at].text = names.at(child);
      if (instance.name.empty())
        prepend(instance.ports_at, fmt::format("unnamed_{}", instance.ports_at));
      if (unit.is_model) continue;
      if (child->is_model || child->file->from_vhdl || unit.file->from_vhdl) fit(instance, *child);
    }
    drop_stray_commas();
  }

  Tokens result() {
    tokens_.erase(std::remove(tokens_.begin(), tokens_.end(), ""), tokens_.end());
    return std::move(tokens_);
  }

 private:
  void prepend(std::size_t at, const std::string& text) {
    tokens_[at].text.insert(0, " " + text + " ");
  }

  void replace(TokenSpan span, const std::string& text) {
    for (std::size_t at = span.first; at < span.end; ++at) tokens_[at].text.clear();
    tokens_[span.first].text = text;
    tokens_[span.first].spaced = true;
  }

  void escape_names() {
    const Tokens& original = unit_.tokens;
    const bool from_vhdl = unit_.file->from_vhdl;
    std::set<std::string> names;
    for (std::size_t at = 1; at + 1 < original.size(); ++at) {
      const std::string& word = original[at].text;
      if (!original[at].is_name()) continue;
      const bool ends_a_name = is_among(original[at + 1].text, ", ; ) = <");
      if (from_vhdl && is_among(word, kVerilogWords)) {
        // GHDL's own keywords start their lines.
        const bool starts_line =
            original[at - (original[at - 1] == "(" ? 2 : 1)].line < original[at].line &&
            original[at - 1] != ".";
        const bool is_indexed = original[at + 1] == "[" && !original[at + 1].spaced;
        if (ends_a_name || is_indexed || (!starts_line && original[at - 1] != "(")) {
          tokens_[at].text = verilog_name(word);
        }
      }
      if (!is_among(word, kSystemVerilogWords)) continue;
      const bool is_statement = is_among(word, "break continue return") &&
                                is_among(original[at - 1].text, "; ) begin else :");
      if (original[at - 1] == ".") tokens_[at].text = verilog_name(word);
      if (ends_a_name && !is_statement && extension_of(unit_.file->path) != ".sv") {
        names.insert(word);
      }
    }
    for (Token& token : tokens_) {
      if (token.is_name() && names.count(token.text) > 0) token.text = verilog_name(token.text);
    }
  }

  // In `#(parameter [3:0] A = 1, B = 2)`, Verilator 5.006 gives B no type.
  void repeat_parameter_types() {
    for (const Declared& one : unit_.declared) {
      if (one.kind == Declared::Kind::kParameter && one.in_header && !one.type.empty() &&
          one.type.end != one.whole.first) {
        prepend(one.whole.first, unit_.text_of(one.type));
      }
    }
  }

  // `module m(output q); reg q;`, and a wire that is declared twice.
  void drop_second_declarations() {
    std::map<std::string, const Declared*> complete;
    std::map<std::size_t, std::vector<const Declared*>> statements;
    std::set<const Declared*> seconds;
    for (const Declared& one : unit_.declared) {
      if (one.kind == Declared::Kind::kParameter || (one.is_port() && !one.in_header)) continue;
      if (!one.in_header) statements[one.type.first].push_back(&one);
      const auto [first, is_new] = complete.emplace(one.name, &one);
      if (is_new || one.in_header) continue;
      seconds.insert(&one);
      const Declared& port = *first->second;
      if (port.in_header && port.type.end == port.whole.first && !port.is_vector && one.is_vector) {
        prepend(port.whole.first, unit_.text_of({one.type.first + 1, one.type.end}));
      }
    }
    for (const auto& [first, all] : statements) {
      const auto is_second = [&](const Declared* one) { return seconds.count(one) > 0; };
      if (std::none_of(all.begin(), all.end(), is_second)) continue;
      const bool is_variable = is_among(unit_.tokens[first].text, "reg logic");
      std::string text;
      for (const Declared* one : all) {
        const std::string lead = !is_second(one) ? unit_.text_of(one->type)
                                 : is_variable   ? "initial"
                                                 : "assign";
        if (is_second(one) && one->value.empty()) continue;
        text += fmt::format("{} {}; ", lead, unit_.text_of(one->whole));
      }
      replace({first, std::min(all.back()->whole.end + 1, tokens_.size())}, text);
    }
  }

  // A flip-flop obeys a reset that is on from the start. A simulator needs an edge, and gets one
  // when the bench wakes.
  void make_resets_levels() {
    for (const ClockedBlock& block : clocked_blocks(unit_)) {
      for (const ClockedBlock::Edge& edge : block.edges) {
        if (!edge.is_reset) continue;
        prepend(edge.signal.first,
                edge.rising ? "(panelbench_bench.awake_i && (" : "(!panelbench_bench.awake_i || (");
        tokens_[edge.signal.end - 1].text += " ))";
      }
    }
  }

  // Verilator 5.006 scales a delay to femtoseconds in 32 bits, unless it is a longint. So a
  // statement waits for the whole time units first, and then for the rest.
  void split_long_delays() {
    constexpr double kShortDelay = 4000;
    for (const std::size_t mark : unit_.delays) {
      const std::size_t first = mark + 1;
      const bool is_statement =
          is_among(unit_.tokens[mark - 1].text, "always initial forever begin end else ; )");
      if (!is_statement || first >= tokens_.size()) continue;
      const TokenSpan delay{
          first, tokens_[first] == "(" ? after_brackets(unit_.tokens, first) : first + 1};
      const std::string text = unit_.text_of(delay);
      const bool is_short = parse_number<double>(text).value_or(kShortDelay) < kShortDelay &&
                            is_among(unit_.time_unit, "1ns 1ps");
      if (is_short || text.find(':') != std::string::npos) continue;
      replace(delay, fmt::format("(longint'($floor({0}))) #({0} - $floor({0})) ", text));
    }
  }

  // Verilator has no register that holds Z. A pin that floats reads as 0 here in any case.
  void ground_floating_registers() {
    bool is_stored = false;
    for (std::size_t at = 1; at < tokens_.size(); ++at) {
      const Token& token = unit_.tokens[at];
      is_stored |= token == "initial" || (token == "=" && unit_.tokens[at - 1] == "<");
      if (is_among(token.text, "; assign wire")) is_stored = false;
      const std::size_t floats = token.text.find_first_of("zZ");
      if (!is_stored || token.kind != Token::Kind::kNumber || floats == std::string::npos) continue;
      // A label of a casez stands first in its statement.
      if (!is_among(unit_.tokens[at - 1].text, "? : = {")) continue;
      std::replace_if(
          tokens_[at].text.begin(), tokens_[at].text.end(),
          [](char digit) { return digit == 'z' || digit == 'Z'; }, '0');
    }
  }

  void find_files_at_run_time() {
    for (std::size_t at = 0; at + 2 < tokens_.size(); ++at) {
      const Token& call = unit_.tokens[at];
      if (!is_among(call.text, "$readmemh $readmemb $writememh $writememb $fopen")) continue;
      const std::vector<TokenSpan> arguments =
          comma_separated(unit_.tokens, {at + 2, after_brackets(unit_.tokens, at + 1) - 1});
      if (arguments.empty() || arguments[0].empty()) continue;
      const bool reads =
          call.text[1] == 'r' ||
          (arguments.size() > 1 && is_among(unit_.text_of(arguments[1]), "\"r\" \"rb\""));
      prepend(arguments[0].first, "panelbench_file($sformatf(\"%0s\",");
      tokens_[arguments[0].end - 1].text +=
          fmt::format(" ), `__FILE__, `__LINE__, {})", reads ? 0 : 1);
    }
  }

  // GHDL writes every generic as bits.
  static std::string generic_value(const std::string& bits, const std::string& name,
                                   const std::string& usual) {
    if (bits.rfind("0'b", 0) == 0) return "\"\"";
    if (bits.rfind("1'b", 0) == 0 && is_among(usual, "\"TRUE\" \"FALSE\"")) {
      return bits.back() == '1' ? "\"TRUE\"" : "\"FALSE\"";
    }
    if (name.rfind("INIT", 0) == 0) return bits;
    if (bits.rfind("32'b", 0) == 0) return "32'sb" + bits.substr(4);
    const auto word =
        bits.rfind("64'b", 0) == 0 ? parse_number<std::uint64_t>(bits.substr(4), 2) : std::nullopt;
    if (!word) return bits;
    double real = 0;
    std::memcpy(&real, &*word, sizeof real);
    const bool is_real = real == 0 || (std::abs(real) > 1e-6 && std::abs(real) < 1e12);
    return is_real ? fmt::format("{:.17e}", real) : bits;
  }

  // VHDL's names have no case, and a vendor's wizard sets more than a model has.
  void fit(const Instance& instance, const Unit& child) {
    for (const bool is_parameter : {true, false}) {
      for (const Binding& binding : is_parameter ? instance.parameters : instance.ports) {
        if (binding.name.empty() || binding.name == "*") continue;
        const auto declared =
            std::find_if(child.declared.begin(), child.declared.end(), [&](const Declared& one) {
              return (is_parameter ? one.kind == Declared::Kind::kParameter : one.is_port()) &&
                     lower_case(one.name) == lower_case(binding.name);
            });
        const std::string value = unit_.text_of(binding.value);
        if (declared != child.declared.end()) {
          if (declared->name != binding.name) {
            tokens_[binding.name_at].text = verilog_name(declared->name);
          }
          if (is_parameter && unit_.file->from_vhdl && !binding.value.empty()) {
            replace(binding.value,
                    generic_value(value, declared->name, child.text_of(declared->value)));
          }
        } else if (child.is_model || (is_parameter && child.file->from_vhdl)) {
          replace(binding.whole, "");
          if (child.is_model && !value.empty() &&
              !is_among(value, "0 1'b0 \"UNUSED\" \"PORT_UNUSED\"")) {
            ignored_.insert(child.name + "." + binding.name);
          }
        }
      }
    }
  }

  void drop_stray_commas() {
    Token* previous = nullptr;
    bool is_named_list = false;
    for (std::size_t at = 0; at < tokens_.size(); ++at) {
      Token& token = tokens_[at];
      const bool was_dropped = token == "" && unit_.tokens[at] != "";
      is_named_list |= was_dropped || token == "defparam" ||
                       (token == "." && previous && is_among(previous->text, "( ,"));
      if (token == "") continue;
      if (previous != nullptr && (is_named_list || at < unit_.body_at)) {
        if (*previous == "," && is_among(token.text, ") ;")) previous->text.clear();
        if (*previous == "defparam" && token == ";") previous->text.clear();
        if (token == "," && is_among(previous->text, "( , defparam")) {
          token.text.clear();
          continue;
        }
      }
      if (token == ";") is_named_list = false;
      previous = &token;
    }
  }

  const Unit& unit_;
  Tokens tokens_;
  std::set<std::string>& ignored_;
};

}  // namespace

Tokens mended_unit(const Unit& unit, const Hierarchy& hierarchy, const UnitNames& names,
                   std::set<std::string>& ignored) {
  return Mender(unit, hierarchy, names, ignored).result();
}

std::string verilog_name(const std::string& name) {
  if (name[0] == '\\') return name + " ";
  const bool is_reserved = is_among(name, kSystemVerilogWords) || is_among(name, kVerilogWords);
  return is_reserved ? "\\" + name + " " : name;
}

}  // namespace panelbench
