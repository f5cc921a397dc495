#include "sim/design/design_unit.h"

#include <algorithm>
#include <utility>

namespace panelbench {
namespace {

constexpr const char* kDirections = "input output inout";
constexpr const char* kNetTypes = "wire reg logic tri tri0 tri1 wand wor uwire";
constexpr const char* kNotModules =
    "always always_comb always_ff always_latch and assert assign assume automatic begin buf bufif0 "
    "bufif1 case casex casez cover default defparam disable do else end endcase endfunction "
    "endgenerate endtask for foreach forever function generate genvar if import initial inout "
    "input "
    "int integer localparam logic modport module nand negedge nor not notif0 notif1 or output "
    "parameter posedge priority property pulldown pullup real reg repeat return signed static task "
    "typedef unique unsigned void wait while wire xnor xor";

const Token& token_at(const Tokens& tokens, std::size_t at) {
  static const Token kNone;
  return at < tokens.size() ? tokens[at] : kNone;
}

bool opens_brackets(const Token& token) {
  return token.kind == Token::Kind::kMark && is_among(token.text, "( [ {");
}

// The first of `marks` from `first` on that is outside brackets, or `end`.
std::size_t find_outside(const Tokens& tokens, TokenSpan span, std::string_view marks) {
  const std::size_t end = std::min(span.end, tokens.size());
  std::size_t at = span.first;
  while (at < end && !is_among(tokens[at].text, marks)) {
    at = opens_brackets(tokens[at]) ? after_brackets(tokens, at) : at + 1;
  }
  return std::min(at, end);
}

TokenSpan inside_brackets(const Tokens& tokens, std::size_t open) {
  return {open + 1, std::max(open + 1, after_brackets(tokens, open) - 1)};
}

class UnitParser {
 public:
  explicit UnitParser(Unit& unit) : unit_(unit), tokens_(unit.tokens) {}

  void parse() {
    header();
    unit_.is_stub = unit_.is_module;
    for (std::size_t at = unit_.body_at; at + 1 < tokens_.size();) at = std::max(item(at), at + 1);
    for (const auto& [instance, binding] : defparams_) {
      for (Instance& named : unit_.instances) {
        if (named.name == instance) named.parameters.push_back(binding);
      }
    }
    find_waits();
  }

 private:
  const Token& token(std::size_t at) const { return token_at(tokens_, at); }
  std::size_t semicolon(std::size_t from) const {
    return find_outside(tokens_, {from, tokens_.size()}, ";");
  }

  void header() {
    std::size_t at = is_among(token(1).text, "automatic static") ? 2 : 1;
    unit_.name = token(at++).text;
    while (token(at) == "import") at = semicolon(at) + 1;
    if (token(at) == "#") {
      declarations(inside_brackets(tokens_, at + 1), Declared::Kind::kParameter, true);
      at = after_brackets(tokens_, at + 1);
    }
    if (token(at) == "(") {
      const TokenSpan list = inside_brackets(tokens_, at);
      const std::size_t before = unit_.declared.size();
      declarations(list, Declared::Kind::kInout, true);
      for (std::size_t port = before; port < unit_.declared.size(); ++port) {
        unit_.port_order.push_back(unit_.declared[port].name);
      }
      if (find_outside(tokens_, list, kDirections) == list.end) unit_.declared.resize(before);
    }
    unit_.body_at = semicolon(at) + 1;
  }

  void declarations(TokenSpan list, Declared::Kind kind, bool in_header) {
    Declared next{kind};
    next.in_header = in_header;
    for (const TokenSpan part : comma_separated(tokens_, list)) {
      const std::size_t equals = find_outside(tokens_, part, "=");
      std::size_t name = equals;
      for (std::size_t at = part.first; at < equals;) {
        if (token(at).is_name()) name = at;
        at = opens_brackets(token(at)) ? after_brackets(tokens_, at) : at + 1;
      }
      if (name == equals) continue;
      if (name > part.first) {
        next.type = {part.first, name};
        next.is_vector = find_outside(tokens_, next.type, "[") < name;
        const Token& first = token(part.first);
        if (first == "input") next.kind = Declared::Kind::kInput;
        if (first == "output") next.kind = Declared::Kind::kOutput;
        if (first == "inout") next.kind = Declared::Kind::kInout;
      }
      next.name = token(name).text;
      next.whole = {name, part.end};
      next.value = {std::min(equals + 1, part.end), part.end};
      next.is_array =
          name + 1 < equals || find_outside(tokens_, next.type, "real string .") < next.type.end;
      unit_.declared.push_back(next);
    }
  }

  // Returns where the next item starts.
  std::size_t item(std::size_t at) {
    const Token& first = token(at);
    if (first == ";") return at + 1;
    if (is_among(first.text, "function task specify")) {
      const std::string last = "end" + first.text;
      return std::find(tokens_.begin() + at, tokens_.end(), last) - tokens_.begin() + 1;
    }
    const bool is_parameter = is_among(first.text, "parameter localparam");
    if (is_parameter || is_among(first.text, kDirections) || is_among(first.text, kNetTypes)) {
      const TokenSpan list{at, semicolon(at)};
      if (!is_parameter && find_outside(tokens_, list, "=") < list.end) unit_.is_stub = false;
      if (depth_ == 0) {
        declarations(list, is_parameter ? Declared::Kind::kParameter : Declared::Kind::kNet, false);
      }
      return list.end + 1;
    }
    unit_.is_stub = false;
    if (is_among(first.text, "always always_ff always_comb always_latch initial")) {
      return after_statement(tokens_, at + 1);
    }
    if (first == "defparam") return defparams({at + 1, semicolon(at)});
    if (is_among(first.text, "begin case")) ++depth_;
    if (is_among(first.text, "end endcase")) --depth_;
    if (is_among(first.text, "begin end") && token(at + 1) == ":") return at + 3;
    if (opens_brackets(first)) return after_brackets(tokens_, at);
    if (is_among(first.text, "assign import export typedef")) return semicolon(at) + 1;
    return first.is_name() && first.text[0] != '$' && !is_among(first.text, kNotModules)
               ? instances(at)
               : at + 1;
  }

  std::size_t defparams(TokenSpan list) {
    for (const TokenSpan part : comma_separated(tokens_, list)) {
      if (token(part.first + 1) != "." || token(part.first + 3) != "=") continue;
      defparams_.emplace_back(
          token(part.first).text,
          Binding{token(part.first + 2).text, part.first + 2, part, {part.first + 4, part.end}});
    }
    return list.end + 1;
  }

  std::vector<Binding> bindings(std::size_t open) const {
    std::vector<Binding> all;
    for (const TokenSpan part : comma_separated(tokens_, inside_brackets(tokens_, open))) {
      Binding binding{"", 0, part, part};
      if (!part.empty() && token(part.first) == ".") {
        binding.name_at = part.first + 1;
        binding.name = token(binding.name_at).text;
        binding.value = token(part.first + 2) == "(" ? inside_brackets(tokens_, part.first + 2)
                                                     : TokenSpan{binding.name_at, part.end};
      }
      all.push_back(binding);
    }
    return all;
  }

  std::size_t instances(std::size_t type_at) {
    Instance instance{token(type_at).text, "", type_at};
    std::size_t at = type_at + 1;
    if (token(at) == "#" && token(at + 1) == "(") instance.parameters = bindings(at + 1);
    if (token(at) == "#") at = token(at + 1) == "(" ? after_brackets(tokens_, at + 1) : at + 2;
    for (;; ++at) {
      if (is_among(token(at).text, kNotModules)) return type_at + 1;
      instance.name = token(at).is_name() ? token(at++).text : "";
      instance.is_plain = depth_ == 0 && !instance.name.empty() && token(at) != "[" &&
                          !is_among(token(type_at - 1).text, ") else");
      if (token(at) == "[") at = after_brackets(tokens_, at);
      if (token(at) != "(") return type_at + 1;
      instance.ports_at = at;
      instance.ports = bindings(at);
      at = after_brackets(tokens_, at);
      if (token(at) != ";" && token(at) != ",") return at;
      unit_.instances.push_back(instance);
      if (token(at) == ";") return at + 1;
    }
  }

  void find_waits() {
    for (std::size_t at = 1; at < tokens_.size(); ++at) {
      const std::string& before = tokens_[at - 1].text;
      if (tokens_[at] == "#" && at > unit_.body_at &&
          (!tokens_[at - 1].is_name() || is_among(before, kNotModules))) {
        unit_.delays.push_back(at);
      }
      unit_.has_waits |=
          tokens_[at] == "forever" || tokens_[at] == "wait" ||
          (tokens_[at] == "#" && is_among(before, "always initial ;") && at > unit_.body_at) ||
          (tokens_[at] == "#" && before == "begin" && token(at - 2) != ")") ||
          (tokens_[at] == "@" && is_among(before, "initial begin ; )"));
    }
  }

  Unit& unit_;
  const Tokens& tokens_;
  int depth_ = 0;
  std::vector<std::pair<std::string, Binding>> defparams_;
};

std::size_t after_block(const Tokens& tokens, std::size_t at) {
  for (int depth = 0; at < tokens.size(); ++at) {
    if (!tokens[at].is_name()) continue;
    if (is_among(tokens[at].text, "begin case casex casez fork")) ++depth;
    if (is_among(tokens[at].text, "end endcase join join_any join_none") && --depth == 0) break;
  }
  return at + (token_at(tokens, at + 1) == ":" ? 3 : 1);
}

std::size_t past_begin(const Tokens& tokens, std::size_t at) {
  while (token_at(tokens, at) == "begin") at += token_at(tokens, at + 1) == ":" ? 3 : 1;
  return at;
}

// All edges but the clock are tested by the chain of `if`s at the block's head.
void mark_resets(const Tokens& tokens, ClockedBlock& block) {
  std::size_t left = block.edges.size() - 1;
  for (std::size_t at = block.statement_at; left > 0 && token_at(tokens, at) == "if";) {
    const TokenSpan test = inside_brackets(tokens, at + 1);
    for (ClockedBlock::Edge& edge : block.edges) {
      const auto end = tokens.begin() + test.end;
      const auto found =
          std::search(tokens.begin() + test.first, end, tokens.begin() + edge.signal.first,
                      tokens.begin() + edge.signal.end,
                      [](const Token& one, const Token& other) { return one.text == other.text; });
      const auto is_twin = [&](const ClockedBlock::Edge& other) {
        return other.rising != edge.rising &&
               tokens[other.signal.first].text == tokens[edge.signal.first].text &&
               edge.signal.end == edge.signal.first + 1;
      };
      if (found == end || edge.is_reset || left == 0) continue;
      if (std::any_of(block.edges.begin(), block.edges.end(), is_twin)) continue;
      edge.is_reset = true;
      --left;
    }
    at = after_statement(tokens, test.end + 1);
    if (token_at(tokens, at) != "else") break;
    at = past_begin(tokens, at + 1);
  }
}

}  // namespace

const Declared* Unit::port(const std::string& port_name) const {
  const auto found = std::find_if(declared.begin(), declared.end(), [&](const Declared& one) {
    return one.is_port() && one.name == port_name;
  });
  return found == declared.end() ? nullptr : &*found;
}

const Declared* Unit::parameter(const std::string& parameter_name) const {
  const auto found = std::find_if(declared.begin(), declared.end(), [&](const Declared& one) {
    return one.kind == Declared::Kind::kParameter && one.name == parameter_name;
  });
  return found == declared.end() ? nullptr : &*found;
}

std::string Unit::text_of(TokenSpan span) const {
  std::string text;
  for (std::size_t at = span.first; at < std::min(span.end, tokens.size()); ++at) {
    text += (at > span.first && tokens[at].spaced ? " " : "") + tokens[at].text;
    if (tokens[at].text[0] == '\\') text += ' ';
  }
  return text;
}

ParsedFile parse_verilog(const Tokens& tokens) {
  ParsedFile parsed;
  std::string time_unit = Unit().time_unit;
  std::string last;  // the keyword that ends the unit that is being read
  for (const Token& token : tokens) {
    if (token.kind == Token::Kind::kTimescale) {
      time_unit = token.text;
      continue;
    }
    if (last.empty() && is_among(token.text, "module macromodule package interface primitive")) {
      last = token == "macromodule" ? "endmodule" : "end" + token.text;
      Unit& unit = parsed.units.emplace_back();
      unit.file = token.file;
      unit.line = token.line;
      unit.is_module = last == "endmodule" || last == "endprimitive";
      unit.time_unit = time_unit;
    }
    Tokens& outside = parsed.outside;
    (last.empty() ? outside : parsed.units.back().tokens).push_back(token);
    if (token == last) last.clear();
    // `endmodule : name`, and a stray semicolon.
    if (outside.size() == 2 && outside[0] == ":") outside.clear();
    if (outside.size() == 1 && outside[0] == ";") outside.clear();
  }
  for (Unit& unit : parsed.units) UnitParser(unit).parse();
  return parsed;
}

std::vector<TokenSpan> comma_separated(const Tokens& tokens, TokenSpan span) {
  std::vector<TokenSpan> parts;
  for (std::size_t at = span.first; at < std::min(span.end, tokens.size());
       at = parts.back().end + 1) {
    parts.push_back({at, find_outside(tokens, {at, span.end}, ",")});
  }
  return parts;
}

std::size_t after_statement(const Tokens& tokens, std::size_t first) {
  std::size_t at = first;
  for (int open_ifs = 0; at < tokens.size();) {
    const Token& token = tokens[at];
    if (is_among(token.text, "@ # if for while repeat foreach")) {
      open_ifs += token == "if" ? 1 : 0;
      at = token_at(tokens, at + 1) == "(" ? after_brackets(tokens, at + 1) : at + 2;
    } else if (is_among(token.text, "forever unique priority")) {
      ++at;
    } else {
      at = is_among(token.text, "begin case casex casez fork")
               ? after_block(tokens, at)
               : find_outside(tokens, {at, tokens.size()}, ";") + 1;
      if (open_ifs-- == 0 || token_at(tokens, at) != "else") break;
      ++at;
    }
  }
  return std::min(at, tokens.size());
}

std::vector<ClockedBlock> clocked_blocks(const Unit& unit) {
  const Tokens& tokens = unit.tokens;
  std::vector<ClockedBlock> blocks;
  for (std::size_t at = 0; at + 2 < tokens.size(); ++at) {
    if (tokens[at + 1] != "@" || tokens[at + 2] != "(") continue;
    if (!is_among(tokens[at].text, "always always_ff")) continue;
    const TokenSpan list = inside_brackets(tokens, at + 2);
    ClockedBlock block;
    for (std::size_t edge = list.first; edge < list.end;) {
      const std::size_t end = find_outside(tokens, {edge, list.end}, "or ,");
      if (is_among(tokens[edge].text, "posedge negedge") && edge + 1 < end) {
        block.edges.push_back({tokens[edge] == "posedge", {edge + 1, end}});
      }
      edge = end + 1;
    }
    if (block.edges.empty()) continue;
    block.statement_at = past_begin(tokens, list.end + 1);
    mark_resets(tokens, block);
    blocks.push_back(block);
  }
  return blocks;
}

}  // namespace panelbench
