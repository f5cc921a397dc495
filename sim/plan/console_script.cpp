#include "sim/plan/console_script.h"

#include <fmt/core.h>

#include <algorithm>
#include <sstream>

#include "models/common/input_error.h"
#include "models/common/number.h"
#include "models/common/text.h"
#include "models/description/user_file.h"

namespace panelbench {
namespace {

constexpr std::size_t kMostCommands = 10'000;
constexpr std::size_t kLongestCommand = 200;
constexpr unsigned kLongestScriptMs = 600'000;

std::optional<unsigned> decimal_word(const std::vector<std::string>& words, std::size_t index) {
  return index < words.size() ? parse_number<unsigned>(words[index]) : std::nullopt;
}

}  // namespace

std::vector<std::string> read_console_script(const std::string& path) {
  std::istringstream text(plain_text(read_user_file(path)));
  std::vector<std::string> commands;
  Milliseconds waited{};
  long number = 0;
  for (std::string line; std::getline(text, line);) {
    ++number;
    std::replace(line.begin(), line.end(), '\t', ' ');
    line = trim(line);
    if (line.empty() || line[0] == '#') continue;
    if (line.size() > kLongestCommand) {
      throw InputError(path, number,
                       fmt::format("the line is over {} characters", kLongestCommand));
    }
    if (lower_case(split_words(line)[0]) == "wait" && !wait_of(line)) {
      throw InputError(path, number, "wait takes a whole number of milliseconds");
    }
    waited += wait_of(line).value_or(Milliseconds());
    if (waited.count() > kLongestScriptMs || commands.size() == kMostCommands) {
      throw InputError(path, number,
                       fmt::format("a file may hold {} commands, and waits of {} ms in all",
                                   kMostCommands, kLongestScriptMs));
    }
    commands.push_back(line);
  }
  if (commands.empty()) throw InputError(path, "there are no commands in it");
  return commands;
}

std::optional<Milliseconds> wait_of(const std::string& line) {
  const std::vector<std::string> words = split_words(lower_case(line));
  if (words.size() != 2 || words[0] != "wait" || !decimal_word(words, 1)) return std::nullopt;
  return Milliseconds(*decimal_word(words, 1));
}

std::vector<PatternChoice> patterns_asked_for(const PatternChoice& first,
                                              const std::vector<std::string>& commands) {
  std::vector<PatternChoice> choices{first};
  PatternChoice current = first;
  bool any_pattern = false;
  const auto allow = [&](const PatternChoice& choice) {
    const auto same = [&](const PatternChoice& known) {
      return known.pattern == choice.pattern &&
             (choice.pattern->name != "solid" || known.colour == choice.colour) &&
             (choice.pattern->name != "checkerboard" || known.checker_log2 == choice.checker_log2);
    };
    if (std::none_of(choices.begin(), choices.end(), same)) choices.push_back(choice);
  };
  for (const std::string& line : commands) {
    const std::vector<std::string> words = split_words(lower_case(line));
    if (words.size() < 2) continue;
    const auto number = [&](std::size_t index) { return decimal_word(words, index); };
    any_pattern = any_pattern || words[0] == "slides" || words[1] == "next";
    if (words[0] == "colour" && words.size() == 4 &&
        (number(1).value_or(256) | number(2).value_or(256) | number(3).value_or(256)) < 256) {
      current.colour = *number(1) << 16 | *number(2) << 8 | *number(3);
    }
    for (int log2 = 0; words[0] == "checker" && words.size() == 2 && log2 < 8; ++log2) {
      if (number(1) == 1U << log2) current.checker_log2 = log2;
    }
    for (const Pattern& pattern : all_patterns()) {
      const bool named =
          words[1] == pattern.name || number(1) == static_cast<unsigned>(pattern.number);
      if (words[0] == "pattern" && words.size() == 2 && named) current.pattern = &pattern;
      if (any_pattern) allow({&pattern, current.colour, current.checker_log2});
    }
    allow(current);
  }
  return choices;
}

}  // namespace panelbench
