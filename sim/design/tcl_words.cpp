#include "sim/design/tcl_words.h"

#include <algorithm>
#include <cctype>

namespace panelbench {
namespace {

// Moves `at` past the word.
std::string tcl_word(std::string_view script, std::size_t& at) {
  const std::size_t first = at;
  if (script[at] == '"') {
    at = std::min(script.find_first_of("\"\n", at + 1), script.size());
    const std::string_view word = script.substr(first + 1, at - first - 1);
    if (at < script.size() && script[at] == '"') ++at;
    return std::string(word);
  }
  for (int depth = 0; at < script.size(); ++at) {
    const unsigned char letter = script[at];
    if (depth <= 0 && (std::isspace(letter) != 0 || letter == ';')) break;
    depth += letter == '{' || letter == '[' ? 1 : letter == '}' || letter == ']' ? -1 : 0;
  }
  const std::string_view word = script.substr(first, at - first);
  const bool braced = word.front() == '{' && word.back() == '}';
  return std::string(braced ? word.substr(1, word.size() - 2) : word);
}

}  // namespace

std::vector<std::vector<std::string>> tcl_commands(std::string_view script) {
  std::vector<std::vector<std::string>> commands(1);
  for (std::size_t at = 0; at < script.size();) {
    const unsigned char letter = script[at];
    if (script.substr(at, 2) == "\\\n") {
      at += 2;
    } else if (letter == '\n' || letter == ';') {
      if (!commands.back().empty()) commands.emplace_back();
      ++at;
    } else if (std::isspace(letter) != 0) {
      ++at;
    } else if (letter == '#' || script.substr(at, 2) == "//") {
      at = std::min(script.find('\n', at), script.size());
    } else {
      commands.back().push_back(tcl_word(script, at));
    }
  }
  if (commands.back().empty()) commands.pop_back();
  return commands;
}

}  // namespace panelbench
