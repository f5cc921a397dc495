#include "models/sources/source_parser.h"

#include <algorithm>

#include "models/common/text.h"
#include "models/description/user_file.h"

namespace panelbench {
namespace {

constexpr std::size_t kLongestValue = 600;
constexpr std::size_t kLongestName = 100;
constexpr std::size_t kMostNodes = 100'000;
constexpr std::size_t kMostChildren = 5'000;  // and properties
constexpr std::size_t kDeepestNode = 32;
constexpr std::size_t kMostIncludes = 100;

// Without mail quoting, a diff's sign, and the text of a line that the diff removes.
std::string_view without_quoting(std::string_view line) {
  const std::size_t start = std::min(line.size(), line.find_first_not_of("> "));
  const bool at_margin = start < 2 || line.substr(start - 2, 2) != "  ";
  line.remove_prefix(start);
  if (starts_with(line, "-\t") || starts_with(line, "-  ") || starts_with(line, "@@")) return "";
  if (start == 0 && line.size() > 1 && line[0] == '-' && is_identifier_letter(line[1])) return "";
  const bool adds_a_term = !at_margin && line.size() > 2 && line[1] == ' ';
  return starts_with(line, "+") && !adds_a_term ? line.substr(1) : line;
}

// After "name =" and a line's end, an INI file goes on to its next setting, and C to the value.
bool is_empty_setting(std::string_view after) {
  const std::string_view line = trim(after).substr(0, trim(after).find('\n'));
  return !starts_with(line, "{") && (starts_with(line, "[") || contains(line, "="));
}

// A value ends at a comma, a semicolon or a closing brace outside brackets, or with its line unless
// an operator carries it on. It has no length if it is a struct, whose members are read in turn.
std::size_t value_length(std::string_view rest) {
  int depth = 0;
  const bool has_cells = starts_with(trim(rest), "<") || starts_with(trim(rest), "\"");
  for (std::size_t i = 0; i < rest.size(); ++i) {
    const char letter = rest[i];
    if (letter == '"') {
      const std::size_t end = rest.find_first_of("\"\n", i + 1);
      if (end != std::string::npos && rest[end] == '"') i = end;
      continue;
    }
    if (depth > 0 && (letter == '=' || letter == '{') && trim(rest)[0] == '{') return 0;
    if (letter == '{' || letter == '(' || (letter == '<' && has_cells)) ++depth;
    if ((letter == '}' || letter == ')' || (letter == '>' && has_cells)) && --depth < 0) {
      if (letter != '>') return i;
      depth = 0;  // the second half of a shift
    }
    if (letter == ';') return i;
    if (depth > 0 || (letter != ',' && letter != '\n')) continue;
    const std::string_view before = trim(rest.substr(0, i));
    const std::string_view next = trim(rest.substr(i + 1)).substr(0, 1);
    const bool more_cells = has_cells && is_one_of(next, {"<", "\""});
    if (letter == ',' && !more_cells) return i;
    const bool carried = letter == ',' || more_cells || is_one_of(next, {"+", "*", "|"}) ||
                         (before.empty() ? !is_empty_setting(rest.substr(i + 1))
                                         : contains("+-*/|", before.substr(before.size() - 1)));
    if (!carried) return i;
  }
  return starts_with(trim(rest), "{") && depth > 0 ? 0 : rest.size();
}

// A name may have a maker's prefix, dashes, and the members that lead to it.
std::size_t name_length(std::string_view rest) {
  std::size_t at = 0;
  for (; at < rest.size(); ++at) {
    const bool inner = at + 1 < rest.size() && is_identifier_letter(rest[at + 1]);
    if (rest.substr(at, 2) == "->") {
      ++at;
    } else if (!is_identifier_letter(rest[at]) && !(inner && contains(",-.", rest.substr(at, 1)))) {
      break;
    }
  }
  return at;
}

// "info->lcd_x" and "timing.hactive.typ" name an object first; ".size.width" does not.
std::string property_key(std::string_view spelt) {
  if (const std::size_t arrow = spelt.rfind("->"); arrow != std::string::npos) {
    spelt.remove_prefix(arrow + 2);
  } else if (const std::size_t dot = spelt.find('.'); dot != std::string::npos) {
    spelt.remove_prefix(dot + 1);
  }
  std::string key(spelt);
  std::replace(key.begin(), key.end(), '-', '_');
  return key;
}

// A device tree node's name, or a C variable's or member's.
std::string name_in_heading(std::string_view heading) {
  const bool assigned = ends_with(heading, "=");
  if (assigned) heading = heading.substr(0, heading.find_first_of("[="));
  if (!assigned && ends_with(heading, ")")) return "";
  std::vector<std::string> words = split_words(heading.substr(heading.rfind(':') + 1));
  while (words.size() > 1 && starts_with(words.back(), "__") && assigned) words.pop_back();
  if (words.empty()) return "";
  const std::string& name = words.back();
  return assigned ? name.substr(name.find_last_of(".*") + 1) : name;
}

void delete_node(SourceNode& node) {
  if (node.deleted) return;
  node.deleted = true;
  for (SourceNode* child : node.children) delete_node(*child);
}

// Of conditional code, only `#if 0` and `#if 1` can be decided. Other branches are all kept.
std::string without_dead_branches(const std::string& code) {
  enum class Branch { kUndecided, kLive, kDead };
  std::vector<Branch> branches;
  int dead = 0;
  std::string kept;
  for (const std::string_view line : split_lines(code)) {
    const std::string_view words = trim(line);
    if (starts_with(words, "#if")) {
      branches.push_back(words == "#if 0"   ? Branch::kDead
                         : words == "#if 1" ? Branch::kLive
                                            : Branch::kUndecided);
      dead += branches.back() == Branch::kDead ? 1 : 0;
    } else if (!branches.empty() && (starts_with(words, "#el") || starts_with(words, "#endif"))) {
      const Branch ended = branches.back();
      dead -= ended == Branch::kDead ? 1 : 0;
      branches.back() = ended == Branch::kLive ? Branch::kDead : Branch::kUndecided;
      if (starts_with(words, "#endif")) {
        branches.pop_back();
      } else if (ended == Branch::kLive) {
        ++dead;
      }
    }
    kept.append(dead > 0 ? "" : line) += '\n';
  }
  return kept;
}

}  // namespace

std::string code_of(std::string_view text, bool commented_out) {
  std::string code;
  for (std::string_view line : split_lines(text)) {
    line = trim(without_quoting(line));
    if (commented_out) {
      line.remove_prefix(std::min(line.size(), line.find_first_not_of("/*#;")));
    } else if (starts_with(line, ";")) {
      line = "";
    }
    code.append(line) += '\n';
  }
  return without_dead_branches(without_c_comments(code));
}

void SourceParser::parse(std::string_view code, const std::string& file) {
  const std::string outer_file = std::exchange(file_, file);
  const long outer_line = std::exchange(line_, 1);
  std::size_t statement = 0;  // where the one that is being read starts
  bool blank = true;          // it has nothing in it yet
  for (std::size_t at = 0; at < code.size() && tree_.nodes_.size() < kMostNodes;) {
    const std::string_view rest = code.substr(at);
    const char letter = rest[0];
    const bool starts_line = at == 0 || code[at - 1] == '\n';
    std::size_t length = 0;
    if ((letter == '#' && starts_line) || (letter == '/' && blank)) length = directive(rest);
    if (letter == '[' && starts_line) length = section(rest);
    bool ends_statement = length > 0 || contains("{};", rest.substr(0, 1));
    if (letter == '{') open(trim(code.substr(statement, at - statement)), rest.substr(1));
    if (letter == '}') close();
    if (is_identifier_letter(letter) ||
        (letter == '.' && rest.size() > 1 && is_identifier_letter(rest[1]))) {
      length = assignment(rest, blank);
      ends_statement = length > 0;
      if (length == 0) length = std::max<std::size_t>(name_length(rest), 1);
    }
    length = std::max<std::size_t>(length, 1);
    // A heading is one line, or the one before the brace.
    if (starts_line && !ends_statement && letter != '\n') statement = at;
    line_ += std::count(rest.begin(), rest.begin() + length, '\n');
    at += length;
    if (ends_statement) statement = at;
    blank = ends_statement || letter == '\n' || (blank && (letter == ' ' || letter == '\t'));
  }
  file_ = outer_file;
  line_ = outer_line;
}

std::size_t SourceParser::directive(std::string_view rest) {
  if (rest[0] == '/') {
    for (const std::string_view word : {"/delete-node/", "/delete-property/", "/include/"}) {
      if (!starts_with(rest, word)) continue;
      const std::string_view line = rest.substr(0, rest.find_first_of(";\n"));
      const std::string argument(trim(line.substr(word.size())));
      word == "/include/" ? include(argument) : remove(word, argument);
      return line.size();
    }
    return 0;
  }
  std::size_t end = rest.find('\n');
  while (end != std::string::npos && rest[end - 1] == '\\') end = rest.find('\n', end + 1);
  std::string line(rest.substr(0, end));
  // "#address-cells = <1>;" may share its line with more.
  if (const std::size_t cells = line.find("-cells"); cells < line.find(' ')) return cells;
  std::replace(line.begin(), line.end(), '\\', ' ');
  const std::string_view words = trim(std::string_view(line).substr(1));
  if (starts_with(words, "include")) include(trim(words.substr(7)));
  if (starts_with(line, "#define") && words.size() < kLongestValue) {
    const std::string_view macro = trim(words.substr(6));
    const std::size_t name_end = std::min(macro.size(), macro.find_first_of(" \t("));
    const std::string body(trim(macro.substr(name_end)));
    const auto [known, is_new] = tree_.macros_.emplace(macro.substr(0, name_end), body);
    // Which of two definitions holds is not known, and arguments are not followed.
    if ((!is_new && known->second != body) || starts_with(macro.substr(name_end), "(")) {
      known->second = "?";
    }
  }
  return line.size();
}

void SourceParser::include(std::string_view argument) {
  if (argument.size() < 3 || included_.size() >= kMostIncludes) return;
  const std::string name(argument.substr(1, argument.size() - 2));
  const bool is_tree = contains(name, ".dts");
  if (!is_tree && argument[0] != '"') return;
  const auto found = includer_ ? includer_(file_, name) : std::nullopt;
  if (!included_.insert(found ? found->first : name).second) return;
  if (found) {
    parse(code_of(found->second, false), found->first);
  } else if (is_tree) {
    tree_.missing_includes_.push_back(printable(name.substr(0, kLongestName)));
  }
}

void SourceParser::remove(std::string_view what, const std::string& name) {
  if (what == "/delete-property/") {
    node_->properties.erase(property_key(name));
  } else if (starts_with(name, "&")) {
    const auto labelled = tree_.labels_.find(name.substr(1));
    if (labelled != tree_.labels_.end()) delete_node(*labelled->second);
  } else if (const auto child = mergeable_.find({node_, name}); child != mergeable_.end()) {
    delete_node(*child->second);
  }
}

std::size_t SourceParser::section(std::string_view rest) {
  const std::size_t length = name_length(rest.substr(1));
  const bool is_section = length > 0 && open_.empty() && rest.substr(length + 1, 1) == "]";
  if (!is_section) return 0;
  node_ = top_ = add_node(&tree_.nodes_.front(), std::string(rest.substr(1, length)));
  return length + 2;
}

std::size_t SourceParser::assignment(std::string_view rest, bool starts_statement) {
  const std::size_t length = name_length(rest);
  if (length == 0 || length > kLongestName) return 0;
  const std::string name(rest.substr(0, length));
  const std::size_t sign = std::min(rest.size(), rest.find_first_not_of(" \t", length));
  if (rest.substr(sign, 1) == ";" && starts_statement) {
    set(name, "");
    return length;
  }
  const bool adds = rest.substr(sign, 2) == "|=";
  if (!adds && (rest.substr(sign, 1) != "=" || rest.substr(sign, 2) == "==")) return 0;
  const std::size_t start = sign + (adds ? 2 : 1);
  const std::string_view after = rest.substr(start, kLongestValue);
  const std::string_view value = after.substr(0, value_length(after));
  // A variable's list is a node; only a member's list is a value.
  const bool braced = starts_with(trim(after), "{");
  if (braced && (value.empty() || (name[0] != '.' && !starts_statement))) return 0;
  if (!trim(value).empty()) set(name, trim(value));
  return start + value.size();
}

void SourceParser::set(const std::string& spelt, std::string_view value) {
  const std::string key = property_key(spelt);
  Property property{spelt[0] == '.' ? spelt.substr(1) : spelt, std::string(value), line_, file_};
  const auto known = node_->properties.find(key);
  if (known != node_->properties.end() && !merging_) {
    if (open_.empty() || ends_with(node_->heading, ")")) {
      // Loose lines, or a function's cases: this starts another description.
      SourceNode* next = add_node(node_->parent != nullptr ? node_->parent : node_, node_->name);
      next->heading = node_->heading;
      node_ = next;
      if (open_.empty()) top_ = next;
    } else if (known->second.value != value) {
      property.replaced = known->second.quote();
    }
  }
  if (node_->properties.size() >= kMostChildren) return;
  node_->properties[key] = std::move(property);
  if (key == "phandle" || key == "linux,phandle") {
    tree_.labels_[std::string(trim(value.substr(value.empty() ? 0 : 1, value.size() - 2)))] = node_;
  }
}

SourceNode* SourceParser::add_node(SourceNode* parent, const std::string& name) {
  SourceNode& node = tree_.nodes_.emplace_back();
  node.name = printable(name.substr(0, kLongestName));
  node.line = line_;
  node.parent = parent;
  node.deleted = parent->deleted;
  if (parent->children.size() < kMostChildren) parent->children.push_back(&node);
  return &node;
}

void SourceParser::open(std::string_view heading, std::string_view rest) {
  open_.push_back(node_);
  if (open_.size() > kDeepestNode) return;
  heading = heading.substr(heading.size() - std::min(heading.size(), 2 * kLongestName));
  std::string name = heading.empty() || ends_with(heading, ",") ? "" : name_in_heading(heading);
  SourceNode* const root = &tree_.nodes_.front();
  SourceNode* parent = open_.size() == 1 ? root : node_;
  if (name == "__overlay__" || name == "__dormant__") {
    const Property* target = node_->peek("target");
    const Lines words = split_at(target != nullptr ? std::string_view(target->value) : "", '&');
    if (words.size() == 2) name = "&" + std::string(words[1].substr(0, words[1].find('>')));
  }
  const bool refers = starts_with(name, "&") && name.size() > 1;
  if (open_.size() == 1) merging_ = name == "/" || refers;
  if (refers) parent = root;

  const auto labelled = refers ? tree_.labels_.find(name.substr(1)) : tree_.labels_.end();
  const auto known = mergeable_.find({parent, name});
  if (labelled != tree_.labels_.end()) {
    node_ = labelled->second;
  } else if (merging_ && known != mergeable_.end() && !known->second->deleted) {
    node_ = known->second;
  } else {
    node_ = add_node(parent, name);
    node_->heading = heading;
    if (merging_) mergeable_[{parent, name}] = node_;
    if (refers) tree_.labels_[name.substr(1)] = node_;
    // These hold the names of properties, and not their values.
    if (is_one_of(name, {"__overrides__", "__symbols__", "__fixups__", "__local_fixups__"})) {
      node_->deleted = true;
    }
  }
  Lines labels = split_at(heading, ':');
  labels.pop_back();
  for (const std::string_view label : labels) {
    if (label.empty() || name_length(label) != label.size() || node_->labels.size() > 8) continue;
    node_->labels.emplace_back(label);
    tree_.labels_[std::string(label)] = node_;
  }
  const std::string_view inside = rest.substr(0, kLongestValue);
  const std::size_t end = inside.find_first_of("{}=;");
  if (end != std::string::npos) node_->items = trim(inside.substr(0, end));
}

void SourceParser::close() {
  if (open_.empty()) {
    // The paste began inside a node.
    if (!top_->properties.empty()) node_ = top_ = add_node(&tree_.nodes_.front(), "");
    return;
  }
  node_ = open_.back();
  open_.pop_back();
  merging_ = merging_ && !open_.empty();
}

}  // namespace panelbench
