#include "sim/design/verilog_tokens.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <utility>

#include "models/common/input_error.h"
#include "models/common/text.h"

namespace panelbench {
namespace {

constexpr int kDeepestExpansion = 100;
constexpr std::size_t kMostExpansions = 4000000;

bool is_name_letter(char letter) {
  return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_' || letter == '$';
}

bool is_blank(char letter) { return std::isspace(static_cast<unsigned char>(letter)) != 0; }

// A place in a file's text, or in a macro's.
struct Cursor {
  std::string_view text;
  const SourceFile* file = nullptr;
  int line = 1;
  bool in_macro = false;
  std::size_t at = 0;

  bool ended() const { return at >= text.size(); }
  char peek(std::size_t ahead = 0) const { return at + ahead < text.size() ? text[at + ahead] : 0; }
  bool sees(std::string_view start) const { return text.substr(at, start.size()) == start; }

  std::string_view take(std::size_t count) {
    const std::string_view taken = text.substr(at, count);
    at += taken.size();
    if (!in_macro) line += static_cast<int>(std::count(taken.begin(), taken.end(), '\n'));
    return taken;
  }

  template <typename Test>
  std::string_view take_while(Test test) {
    return take(std::find_if_not(text.begin() + at, text.end(), test) - text.begin() - at);
  }

  std::string_view take_through(std::string_view end, std::size_t skipped) {
    const std::size_t found = text.find(end, at + skipped);
    return take(found == std::string_view::npos ? text.size() : found + end.size() - at);
  }

  std::string_view take_line() {
    return take_while([](char letter) { return letter != '\n'; });
  }

  std::string_view take_string() {
    std::size_t length = 1;
    while (peek(length) != 0 && peek(length) != '"' && peek(length) != '\n') {
      length += peek(length) == '\\' ? 2 : 1;
    }
    return take(length + (peek(length) == '"' ? 1 : 0));
  }

  std::string take_name() {
    take_while(is_blank);
    return std::string(take_while(is_name_letter));
  }

  // The parts between a macro's round brackets.
  std::vector<std::string> take_arguments() {
    std::vector<std::string> parts(1);
    take(1);
    for (int depth = 0; !ended() && (depth > 0 || peek() != ')');) {
      const char letter = peek();
      if (sees("//")) {
        take_line();
      } else if (sees("\\\n")) {
        take(2);
      } else if (letter == ',' && depth == 0) {
        parts.emplace_back();
        take(1);
      } else {
        depth += letter == '(' || letter == '[' || letter == '{' ? 1 : 0;
        depth -= letter == ')' || letter == ']' || letter == '}' ? 1 : 0;
        parts.back() += letter == '"' ? take_string() : take(1);
      }
    }
    take(1);
    for (std::string& part : parts) part = std::string(trim(part));
    return parts;
  }

  std::string take_macro_body() {
    std::string body;
    while (!ended() && peek() != '\n') {
      if (sees("\\\n")) {
        take(2);
        body += ' ';
      } else if (sees("//")) {
        if (take_line().back() == '\\') take(1);
      } else if (sees("/*")) {
        take_through("*/", 2);
      } else {
        body += sees("`\"") ? take(2) : peek() == '"' ? take_string() : take(1);
      }
    }
    return std::string(trim(body));
  }
};

std::string macro_text(const VerilogMacro& macro, const std::vector<std::string>& given) {
  std::map<std::string, std::string> values;
  for (std::size_t at = 0; macro.arguments && at < macro.arguments->size(); ++at) {
    const std::string_view argument = (*macro.arguments)[at];
    const std::size_t equals = argument.find('=');
    std::string& value = values[std::string(trim(argument.substr(0, equals)))];
    if (equals != std::string_view::npos) value = argument.substr(equals + 1);
    if (at < given.size() && !given[at].empty()) value = given[at];
  }
  std::string text;
  for (Cursor body{macro.body}; !body.ended();) {
    if (body.sees("``")) {
      body.take(2);
    } else if (body.sees("`\"")) {
      text += body.take(2).back();
    } else if (is_name_letter(body.peek())) {
      const std::string word(body.take_while(is_name_letter));
      text += values.count(word) > 0 ? values[word] : word;
    } else {
      text += body.peek() == '"' ? body.take_string() : body.take(1);
    }
  }
  return text;
}

}  // namespace

class Preprocessor::Reader {
 public:
  explicit Reader(Preprocessor& owner) : owner_(owner) {}

  void read_file(const SourceFile& file, std::string_view text) {
    owner_.files_.push_back(std::make_unique<SourceFile>(file));
    read({text, owner_.files_.back().get()});
  }

  Tokens tokens;

 private:
  struct Condition {
    bool active;
    bool was_taken;
  };

  void read(Cursor in) {
    if (++depth_ > kDeepestExpansion || ++expansions_ > kMostExpansions) {
      expansions_ = kMostExpansions;
      if (tokens.empty() || tokens.back().kind != Token::Kind::kError) {
        emit(Token::Kind::kError, "macros or includes expand without end", in);
      }
    }
    while (!in.ended() && expansions_ < kMostExpansions) {
      step(in);
      if (depth_ == 1) expansions_ = 0;
    }
    --depth_;
  }

  bool active() const {
    return std::all_of(conditions_.begin(), conditions_.end(),
                       [](const Condition& condition) { return condition.active; });
  }

  void emit(Token::Kind kind, std::string_view text, const Cursor& in) {
    if (active() && (!for_simulation_ || kind == Token::Kind::kTimescale)) {
      tokens.push_back({kind, std::string(text), in.file, in.line, spaced_});
    }
    spaced_ = false;
  }

  void step(Cursor& in) {
    const char letter = in.peek();
    if (skip_space(in)) {
      spaced_ = true;
    } else if (letter == '`') {
      in.take(1);
      directive(std::string(in.take_while(is_name_letter)), in);
    } else if (letter == '"') {
      emit(Token::Kind::kString, in.take_string(), in);
    } else if (letter == '\\') {
      emit(Token::Kind::kName, in.take_while([](char next) { return !is_blank(next); }), in);
    } else if (std::isdigit(static_cast<unsigned char>(letter)) != 0 ||
               (letter == '\'' && is_name_letter(in.peek(1)))) {
      emit(Token::Kind::kNumber, in.take_while([](char next) {
        return is_name_letter(next) || next == '\'' || next == '.';
      }),
           in);
    } else if (is_name_letter(letter)) {
      emit(Token::Kind::kName, in.take_while(is_name_letter), in);
    } else {
      emit(Token::Kind::kMark, in.take(1), in);
    }
  }

  bool skip_space(Cursor& in) {
    if (is_blank(in.peek())) {
      in.take_while(is_blank);
    } else if (in.sees("//") || in.sees("/*")) {
      pragma(in.sees("//") ? in.take_line() : in.take_through("*/", 2));
    } else if (in.sees("(*") && (tokens.empty() || tokens.back() != "@") && active()) {
      in.take_through("*)", 1);
    } else {
      return false;
    }
    return true;
  }

  void pragma(std::string_view comment) {
    if (!owner_.skips_simulation || comment.size() > 60 || !active()) return;
    const std::vector<std::string> words = split_words(lower_case(comment.substr(2)));
    if (words.size() < 2 || !is_among(words[0], "synthesis synopsys pragma altera exemplar"))
      return;
    if (words[1].rfind("translate_off", 0) == 0) for_simulation_ = true;
    if (words[1].rfind("translate_on", 0) == 0) for_simulation_ = false;
  }

  void condition(const std::string& word, Cursor& in) {
    const bool named = word != "else" && word != "endif";
    const bool holds = !named || (owner_.macros.count(in.take_name()) > 0) != (word == "ifndef");
    if (word == "ifdef" || word == "ifndef") {
      conditions_.push_back({holds, holds});
    } else if (conditions_.empty()) {
      emit(Token::Kind::kError, fmt::format("`{} has no `ifdef", word), in);
    } else if (word == "endif") {
      conditions_.pop_back();
    } else {
      const bool was_taken = conditions_.back().was_taken;
      conditions_.back() = {holds && !was_taken, holds || was_taken};
    }
  }

  void directive(const std::string& word, Cursor& in) {
    if (is_among(word, "ifdef ifndef elsif else endif")) return condition(word, in);
    if (word == "define") return define(in);
    if (!active() || (for_simulation_ && word != "timescale")) return;
    if (word == "undef") {
      owner_.macros.erase(in.take_name());
    } else if (word == "include") {
      include(in);
    } else if (word == "timescale") {
      const std::string_view line = in.take_line();
      emit(Token::Kind::kTimescale, trim(line.substr(0, line.find('/'))), in);
    } else if (word == "__LINE__" || word == "__FILE__") {
      emit(Token::Kind::kNumber, word == "__LINE__" ? std::to_string(in.line) : "\"\"", in);
    } else if (in.sees(" begin_protected") || (word == "pragma" && in.sees(" protect begin_pro")) ||
               word == "protected") {
      emit(Token::Kind::kError, "the source is encrypted; supply a model of it", in);
      in.take_through(word == "protected" ? "`endprotected" : "end_protected", 0);
    } else if (is_among(word, "default_nettype unconnected_drive")) {
      in.take_name();
    } else if (is_among(word, "begin_keywords line pragma default_decay_time uselib")) {
      in.take_line();
    } else if (!is_among(word,
                         "resetall celldefine endcelldefine end_keywords nounconnected_drive "
                         "protect endprotect delay_mode_zero delay_mode_path undefineall")) {
      expand(word, in);
    }
  }

  void define(Cursor& in) {
    const std::string name = in.take_name();
    VerilogMacro macro;
    if (in.peek() == '(') macro.arguments = in.take_arguments();
    macro.body = in.take_macro_body();
    if (active() && !for_simulation_) owner_.macros[name] = std::move(macro);
  }

  void include(Cursor& in) {
    in.take_while(is_blank);
    std::string name;
    if (in.peek() == '`') {
      in.take(1);
      const auto macro = owner_.macros.find(in.take_name());
      if (macro != owner_.macros.end()) name = macro->second.body;
    } else {
      name = in.take_through(in.peek() == '<' ? ">" : "\"", 1);
    }
    name = name.size() < 2 ? "" : name.substr(1, name.size() - 2);
    try {
      const std::optional<Path> path = owner_.find_include_(name, *in.file);
      if (!path)
        throw InputError(fmt::format("cannot find the include '{}'; -I adds a folder", name));
      spaced_ = true;
      read_file({*path, owner_.tree_.shown(*path)}, read_source(*path));
      spaced_ = true;
    } catch (const InputError& error) {
      emit(Token::Kind::kError, error.what(), in);
    }
  }

  void expand(const std::string& name, Cursor& in) {
    const VerilogMacros& table = owner_.macros.count(name) > 0 ? owner_.macros : owner_.fallback;
    const auto macro = table.find(name);
    if (macro == table.end()) {
      return emit(Token::Kind::kError,
                  fmt::format("`{0} is not defined; give --define {0}=VALUE", name), in);
    }
    std::vector<std::string> given;
    if (macro->second.arguments) {
      in.take_while(is_blank);
      if (in.peek() == '(') given = in.take_arguments();
    }
    read({macro_text(macro->second, given), in.file, in.line, true});
  }

  Preprocessor& owner_;
  std::vector<Condition> conditions_;
  bool for_simulation_ = false;
  bool spaced_ = true;
  int depth_ = 0;
  std::size_t expansions_ = 0;
};

Tokens Preprocessor::read(const SourceFile& file, std::string_view text) {
  Reader reader(*this);
  reader.read_file(file, text);
  return std::move(reader.tokens);
}

bool is_among(std::string_view word, std::string_view list) {
  if (word.empty()) return false;
  for (std::size_t at = 0; (at = list.find(word, at)) != std::string_view::npos; ++at) {
    const std::size_t end = at + word.size();
    if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) return true;
  }
  return false;
}

std::size_t after_brackets(const Tokens& tokens, std::size_t open) {
  int depth = 0;
  for (std::size_t at = open; at < tokens.size(); ++at) {
    if (tokens[at].kind != Token::Kind::kMark) continue;
    if (is_among(tokens[at].text, "( [ {")) ++depth;
    if (is_among(tokens[at].text, ") ] }") && --depth <= 0) return at + 1;
  }
  return tokens.size();
}

}  // namespace panelbench
