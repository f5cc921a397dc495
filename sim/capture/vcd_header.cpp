#include "sim/capture/vcd_header.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdlib>
#include <map>
#include <utility>

#include "models/common/number.h"
#include "models/common/text.h"

namespace panelbench {
namespace {

constexpr std::size_t kMostDeclarations = 2'000'000;
constexpr std::size_t kLongestPath = 4096;
constexpr int kLargestIndex = 1 << 28;
// A simulator or sigrok-cli that writes to standard output prints a few lines first.
constexpr int kLongestPreamble = 1000;

std::optional<int> bit_number(std::string_view text) {
  const std::optional<int> value = parse_number<int>(text);
  return value && *value <= kLargestIndex && *value >= -kLargestIndex ? value : std::nullopt;
}

// Takes "[7:0]" or "[3]" off the end of a name, if it fits the width: "memory[3]" may be a word.
void split_range(Variable& variable) {
  std::string& name = variable.name;
  variable.left = variable.width - 1;
  const std::size_t open = name.find_last_of("[(<");
  if (open == std::string::npos || open == 0) return;
  if (std::string_view("])>").find(name.back()) == std::string_view::npos) return;
  const std::string_view range = std::string_view(name).substr(open + 1, name.size() - open - 2);
  const std::size_t colon = range.find(':');
  const auto left = bit_number(range.substr(0, colon));
  const auto right = colon == std::string::npos ? left : bit_number(range.substr(colon + 1));
  if (!left || !right || std::abs(*left - *right) + 1 != variable.width) return;
  variable.left = *left;
  variable.right = *right;
  variable.indexed = true;
  name.erase(open);
}

class HeaderParser {
 public:
  explicit HeaderParser(VcdTokens& tokens) : tokens_(tokens) {}

  VcdHeader parse() {
    for (std::string keyword = first_keyword();; keyword = next_word()) {
      if (keyword == "$scope") {
        enter_scope(arguments());
      } else if (keyword == "$var") {
        declare(arguments());
      } else if (keyword == "$timescale") {
        set_timescale(join(arguments(), " "));
      } else if (keyword[0] != '$' || keyword == "$dumpvars") {
        tokens_.fail(fmt::format("found {} before $enddefinitions", VcdTokens::quoted(keyword)));
      } else if (keyword != "$end") {
        while (next_word() != "$end") continue;
        if (keyword == "$upscope" && open_.size() > 1) open_.pop_back();
        if (keyword == "$enddefinitions") return std::move(header_);
      }
    }
  }

 private:
  std::string first_keyword() {
    const std::array<std::string_view, 6> openers{"$date",      "$version", "$comment",
                                                  "$timescale", "$scope",   "$var"};
    for (int skipped = 0; skipped < kLongestPreamble; ++skipped) {
      const std::string_view word = tokens_.next();
      if (word.empty()) break;
      if (std::count(openers.begin(), openers.end(), word) > 0) return std::string(word);
    }
    tokens_.fail("this is not a VCD, FST or .u16 capture: it has no VCD header");
  }

  std::string_view next_word() {
    const std::string_view word = tokens_.next();
    if (word.empty()) tokens_.fail("the file is cut off inside its header");
    return word;
  }

  std::vector<std::string> arguments() {
    std::vector<std::string> words;
    std::size_t length = 0;
    for (std::string_view word = next_word(); word != "$end"; word = next_word()) {
      length += word.size();
      if (length > kLongestPath) tokens_.fail("a declaration is over 4096 characters long");
      words.emplace_back(word);
    }
    return words;
  }

  void count_declaration() {
    if (++declared_ > kMostDeclarations) {
      tokens_.fail("over 2000000 scopes and variables are declared; dump fewer levels");
    }
  }

  // Icarus opens a scope again for each $dumpvars call.
  void enter_scope(const std::vector<std::string>& words) {
    count_declaration();
    std::vector<Scope>& scopes = header_.declarations.scopes;
    const std::string name = words.size() > 1 ? words[1] : "";
    const auto [entry, is_new] = children_.try_emplace({open_.back(), name}, scopes.size());
    if (is_new) {
      const Scope& parent = scopes[open_.back()];
      Scope scope{parent.path.empty() ? name : parent.path + "." + name, parent.depth + 1};
      if (scope.path.size() > kLongestPath) tokens_.fail("a scope's path is over 4096 characters");
      scopes.push_back(std::move(scope));
    }
    open_.push_back(entry->second);
  }

  void declare(const std::vector<std::string>& words) {
    count_declaration();
    if (words.size() < 4) tokens_.fail("$var needs a type, a width, a code and a name");
    const std::optional<int> width = bit_number(words[1]);
    if (!width || *width < 0) {
      tokens_.fail(fmt::format("{} is not a width", VcdTokens::quoted(words[1])));
    }
    Variable variable{open_.back(), words[3], header_.codes.declare(words[2]), *width};
    const std::array<std::string_view, 7> not_wires{
        "real", "realtime", "shortreal", "real_parameter", "parameter", "string", "event"};
    if (*width == 0 || std::count(not_wires.begin(), not_wires.end(), words[0]) > 0) return;
    for (std::size_t index = 4; index < words.size(); ++index) {
      variable.name += (words[index][0] == '[' ? "" : "_") + words[index];
    }
    if (variable.name.size() > 1 && variable.name[0] == '\\') variable.name.erase(0, 1);
    split_range(variable);
    header_.declarations.variables.push_back(std::move(variable));
  }

  void set_timescale(const std::string& text) {
    header_.tick_fs = parse_timescale(text);
    if (!header_.tick_fs) {
      tokens_.fail(fmt::format("{} is not a timescale such as 1 ps", VcdTokens::quoted(text)));
    }
  }

  VcdTokens& tokens_;
  VcdHeader header_;
  std::vector<int> open_{0};
  std::map<std::pair<int, std::string>, int> children_;
  std::size_t declared_ = 0;
};

}  // namespace

int NetCodes::find_long(std::string_view code) const {
  const auto found = long_codes_.find(std::string(code));
  return found == long_codes_.end() ? kUndeclared : found->second;
}

int NetCodes::declare(std::string_view code) {
  if (const int known = find(code); known != kUndeclared) return known;
  if (const std::size_t slot = slot_of(code); slot != 0) {
    if (slot >= short_codes_.size()) short_codes_.resize(slot + 1, kUndeclared);
    short_codes_[slot] = count_;
  } else {
    long_codes_.emplace(code, count_);
  }
  return count_++;
}

VcdHeader read_vcd_header(VcdTokens& tokens) { return HeaderParser(tokens).parse(); }

std::optional<double> parse_timescale(std::string_view text) {
  const std::map<std::string, double> units{{"s", 1e15}, {"ms", 1e12}, {"us", 1e9},  {"ns", 1e6},
                                            {"ps", 1e3}, {"fs", 1},    {"as", 1e-3}, {"zs", 1e-6}};
  double count = 0;
  const char* const end = text.data() + text.size();
  const auto [rest, error] = std::from_chars(text.data(), end, count, std::chars_format::fixed);
  const auto unit = units.find(lower_case(trim(std::string_view(rest, end - rest))));
  if (error != std::errc() || unit == units.end()) return std::nullopt;
  const double femtoseconds = count * unit->second;
  if (!(femtoseconds >= 1e-6 && femtoseconds <= 1e17)) return std::nullopt;
  return femtoseconds;
}

}  // namespace panelbench
