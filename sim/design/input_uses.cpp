#include "sim/design/input_uses.h"

#include <algorithm>
#include <deque>
#include <map>
#include <set>
#include <tuple>

#include "models/common/number.h"
#include "models/common/text.h"

namespace panelbench {
namespace {

constexpr std::size_t kMostTracedNets = 5000;

// A net that an expression follows, one way up or the other.
struct Term {
  std::string name;
  std::optional<int> bit;
  bool inverted = false;
  bool is_whole = false;  // the expression is this name alone
};

// 0 or 1 for a literal of that value.
std::optional<bool> level_of(const Token& token) {
  if (token.kind != Token::Kind::kNumber) return std::nullopt;
  const std::size_t digits = token.text.find_last_of("'bdhBDH") + 1;
  const auto value = parse_number<int>(std::string_view(token.text).substr(digits));
  return value && *value <= 1 ? std::optional<bool>(*value == 1) : std::nullopt;
}

class ExpressionReader {
 public:
  explicit ExpressionReader(const Tokens& tokens) : tokens_(tokens) {}

  std::vector<Term> terms(TokenSpan span) const {
    std::vector<Term> found;
    read(span, false, 0, found);
    if (span.end == span.first + 1 && !found.empty()) found[0].is_whole = true;
    return found;
  }

  std::size_t find(TokenSpan span, std::string_view marks) const {
    std::size_t at = span.first;
    while (at < span.end && !is_among(tokens_[at].text, marks)) {
      at = is_among(tokens_[at].text, "( [ {") ? after_brackets(tokens_, at) : at + 1;
    }
    return std::min(at, span.end);
  }

 private:
  void read(TokenSpan span, bool inverted, int depth, std::vector<Term>& found) const {
    constexpr int kDeepest = 64;
    if (span.empty() || depth > kDeepest) return;
    const auto part = [&](TokenSpan inner, bool flips = false) {
      read(inner, inverted != flips, depth + 1, found);
    };
    const Token& first = tokens_[span.first];
    if (const std::size_t ask = find(span, "?"); ask < span.end) {
      const std::size_t colon = find({ask, span.end}, ":");
      const auto when_true = colon == ask + 2 ? level_of(tokens_[ask + 1]) : std::nullopt;
      if (when_true && colon + 2 == span.end && level_of(tokens_[colon + 1])) {
        return part({span.first, ask}, !*when_true);
      }
      part({ask + 1, colon});
      part({colon + 1, span.end});
    } else if (const std::size_t gate = find(span, "& | ,"); gate < span.end) {
      part({span.first, gate});
      part({gate + 1, span.end});
    } else if (const std::size_t equals = find(span, "="); equals < span.end) {
      const bool differs = tokens_[equals - 1] == "!";
      const auto level = level_of(tokens_[span.end - 1]);
      if (level && is_among(tokens_[span.end - 2].text, "=")) {
        part({span.first, equals - (differs ? 1 : 0)}, *level == differs);
      }
    } else if (first == "!" || first == "~") {
      part({span.first + 1, span.end}, true);
    } else if (first == "(" || first == "{") {
      if (after_brackets(tokens_, span.first) == span.end) part({span.first + 1, span.end - 1});
    } else if (first.is_name() && span.end == span.first + 1) {
      found.push_back({first.text, std::nullopt, inverted});
    } else if (first.is_name() && tokens_[span.first + 1] == "[" &&
               after_brackets(tokens_, span.first + 1) == span.end) {
      const bool one_bit = span.end == span.first + 4;
      found.push_back({first.text,
                       one_bit ? parse_number<int>(tokens_[span.first + 2].text) : std::nullopt,
                       inverted});
    }
  }

  const Tokens& tokens_;
};

// Where a net of a module goes.
struct Reach {
  enum class Kind { kWire, kRegister, kPort, kClock, kAsynchronousReset, kSynchronousReset };

  Kind kind;
  Term term;
  std::size_t at = 0;
  std::string target;  // a net, or the instance's port
  const Instance* instance = nullptr;
};

using Reaches = std::multimap<std::string, Reach>;

class ReachFinder {
 public:
  ReachFinder(const Unit& unit, const Hierarchy& hierarchy)
      : unit_(unit), tokens_(unit.tokens), reader_(unit.tokens) {
    assignments();
    for (const ClockedBlock& block : clocked_blocks(unit)) clocked(block);
    for (const Instance& instance : unit.instances) {
      if (const Unit* child = hierarchy.unit_of(instance)) connections(instance, *child);
    }
  }

  Reaches reaches;

 private:
  void add(Reach::Kind kind, TokenSpan span, bool flips = false, const std::string& target = "",
           const Instance* instance = nullptr) {
    for (Term term : reader_.terms(span)) {
      term.inverted ^= flips;
      reaches.emplace(term.name, Reach{kind, term, span.first, target, instance});
    }
  }

  void assignments() {
    for (std::size_t at = unit_.body_at + 1; at + 2 < tokens_.size(); ++at) {
      if (tokens_[at] != "=" || tokens_[at + 1] == "=") continue;
      const bool registered = tokens_[at - 1] == "<";
      std::size_t target = at - (registered ? 2 : 1);
      if (tokens_[target] == "]") {
        while (target > 1 && tokens_[target] != "[") --target;
        --target;
      }
      if (!tokens_[target].is_name()) continue;
      const TokenSpan value{at + 1, reader_.find({at + 1, tokens_.size()}, "; , )")};
      add(registered ? Reach::Kind::kRegister : Reach::Kind::kWire, value, false,
          tokens_[target].text);
      // GHDL writes a synchronous reset as a multiplexer ahead of the register.
      const std::size_t ask = reader_.find(value, "?");
      if (unit_.file->from_vhdl && ask + 4 == value.end && is_constant(ask + 1) &&
          !is_constant(ask + 3)) {
        add(Reach::Kind::kSynchronousReset, {value.first, ask});
      }
    }
  }

  bool is_constant(std::size_t at) const {
    const Token& token = tokens_[at];
    return token.kind == Token::Kind::kNumber || token == "{" || token == "'" ||
           unit_.parameter(token.text) != nullptr;
  }

  bool sets_only_constants(TokenSpan branch) const {
    bool sets = false;
    for (std::size_t at = branch.first; at + 1 < branch.end; ++at) {
      if (is_among(tokens_[at].text, "if case casez casex ?")) return false;
      if (tokens_[at] == "(") at = after_brackets(tokens_, at) - 1;
      if (tokens_[at] != "=") continue;
      if (!is_constant(at + 1)) return false;
      sets = true;
    }
    return sets;
  }

  void clocked(const ClockedBlock& block) {
    for (const ClockedBlock::Edge& edge : block.edges) {
      add(edge.is_reset ? Reach::Kind::kAsynchronousReset : Reach::Kind::kClock, edge.signal,
          !edge.rising);
    }
    if (block.edges.size() > 1 || unit_.is_model) return;
    const std::size_t end = after_statement(tokens_, block.statement_at - 1);
    for (std::size_t at = block.statement_at; at + 1 < tokens_.size() && tokens_[at] != "end";
         at = after_statement(tokens_, at)) {
      if (tokens_[at] == "if") reset_test(at);
      if (tokens_[block.statement_at - 1] == ")" || at >= end) break;
    }
  }

  void reset_test(std::size_t at) {
    const std::size_t body = after_brackets(tokens_, at + 1);
    const TokenSpan taken{body, after_statement(tokens_, body)};
    const TokenSpan other{taken.end + 1, after_statement(tokens_, at)};
    const bool resets = sets_only_constants(taken);
    if (resets == sets_only_constants(other)) return;
    add(Reach::Kind::kSynchronousReset, {at + 2, body - 1}, !resets);
  }

  void connections(const Instance& instance, const Unit& child) {
    for (std::size_t at = 0; at < instance.ports.size(); ++at) {
      const Binding& binding = instance.ports[at];
      for (std::size_t index = 0; index < child.port_order.size(); ++index) {
        const std::string& port = child.port_order[index];
        if (binding.name == "*") {
          reaches.emplace(port, Reach{Reach::Kind::kPort,
                                      {port, std::nullopt, false, true},
                                      instance.type_at,
                                      port,
                                      &instance});
        } else if (binding.name.empty() ? index == at
                                        : lower_case(binding.name) == lower_case(port)) {
          add(Reach::Kind::kPort, binding.value, false, port, &instance);
        }
      }
    }
  }

  const Unit& unit_;
  const Tokens& tokens_;
  ExpressionReader reader_;
};

class InputTracer {
 public:
  explicit InputTracer(const Hierarchy& hierarchy) : hierarchy_(hierarchy) {}

  InputUses trace(const std::string& port, std::optional<int> bit) {
    waiting_.push_back({&contexts_.emplace_back(Context{hierarchy_.top}), port, bit});
    for (; !waiting_.empty() && seen_.size() < kMostTracedNets; waiting_.pop_front()) {
      const Net net = waiting_.front();
      if (seen_.emplace(net.context, net.name, net.inverted, net.registered).second) follow(net);
    }
    return uses_;
  }

 private:
  struct Context {
    const Unit* unit;
    const Context* parent = nullptr;
    const Instance* instance = nullptr;
  };

  struct Net {
    const Context* context;
    std::string name;
    std::optional<int> bit;
    bool inverted = false;
    bool registered = false;
  };

  const Reaches& reaches_of(const Unit& unit) {
    if (reaches_.count(&unit) == 0) reaches_[&unit] = ReachFinder(unit, hierarchy_).reaches;
    return reaches_[&unit];
  }

  static std::string place_of(const Context* context, std::size_t at) {
    for (; context->unit->is_model; context = context->parent) at = context->instance->type_at;
    const Unit& unit = *context->unit;
    return unit.file->from_vhdl ? unit.name : unit.tokens[at].place();
  }

  void follow(const Net& net) {
    const Unit& unit = *net.context->unit;
    const auto [first, end] = reaches_of(unit).equal_range(net.name);
    for (auto entry = first; entry != end; ++entry) {
      const Reach& reach = entry->second;
      if (net.bit && !reach.term.is_whole && reach.term.bit != net.bit) continue;
      Net next{net.context, reach.target, reach.term.is_whole ? net.bit : std::nullopt,
               net.inverted != reach.term.inverted,
               net.registered || reach.kind == Reach::Kind::kRegister};
      if (reach.kind == Reach::Kind::kClock) {
        uses_.is_clock |= !net.registered;
      } else if (reach.target.empty()) {
        uses_.resets.push_back({next.inverted, reach.kind == Reach::Kind::kAsynchronousReset,
                                place_of(net.context, reach.at)});
      } else if (reach.instance == nullptr) {
        waiting_.push_back(next);
      } else if (const Unit* child = hierarchy_.unit_of(*reach.instance); enters(*child, reach)) {
        next.context = child_context(net.context, reach.instance, child);
        waiting_.push_back(next);
      }
    }
    const Declared* const port = unit.port(net.name);
    if (port != nullptr && port->kind == Declared::Kind::kOutput) leave(net);
  }

  static bool enters(const Unit& child, const Reach& reach) {
    const Declared* const port = child.port(reach.target);
    return port != nullptr && port->kind != Declared::Kind::kOutput;
  }

  void leave(const Net& net) {
    const Context* const parent = net.context->parent;
    if (parent == nullptr) return;
    for (const auto& [name, reach] : reaches_of(*parent->unit)) {
      if (reach.instance == net.context->instance && reach.target == net.name) {
        waiting_.push_back({parent, name, std::nullopt, net.inverted, net.registered});
      }
    }
  }

  const Context* child_context(const Context* parent, const Instance* instance, const Unit* unit) {
    const auto found = std::find_if(contexts_.begin(), contexts_.end(), [&](const Context& known) {
      return known.parent == parent && known.instance == instance;
    });
    return found != contexts_.end() ? &*found
                                    : &contexts_.emplace_back(Context{unit, parent, instance});
  }

  const Hierarchy& hierarchy_;
  std::map<const Unit*, Reaches> reaches_;
  std::deque<Context> contexts_;
  std::deque<Net> waiting_;
  std::set<std::tuple<const Context*, std::string, bool, bool>> seen_;
  InputUses uses_;
};

}  // namespace

InputUses trace_input(const Hierarchy& hierarchy, const std::string& port, std::optional<int> bit) {
  return InputTracer(hierarchy).trace(port, bit);
}

}  // namespace panelbench
