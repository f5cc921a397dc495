#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace panelbench {

using Lines = std::vector<std::string_view>;

inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

inline bool starts_with(std::string_view text, std::string_view start) {
  return text.substr(0, start.size()) == start;
}

inline bool ends_with(std::string_view text, std::string_view end) {
  return text.size() >= end.size() && text.substr(text.size() - end.size()) == end;
}

using Phrases = std::initializer_list<std::string_view>;

bool contains_any(std::string_view text, Phrases parts);
bool is_one_of(std::string_view word, Phrases words);
bool is_digit(char letter);
bool is_identifier_letter(char letter);

// The parts between the separators, trimmed. Empty ones are kept.
Lines split_at(std::string_view text, char separator);

// In lower case, and without all else: what names are compared by.
std::string letters_and_digits_of(std::string_view name);

// "line 12: `words`", shortened and safe to print. `place` is "line 12" or the like.
std::string quotation(const std::string& place, std::string_view words);
std::string line_place(long line);

// The line without the mail quoting, diff sign and comment leaders that open it.
std::string_view without_leaders(std::string_view line);

// C's two kinds of comment become spaces, so that line numbers hold.
std::string without_c_comments(std::string_view text);

// The whole word as a decimal or 0x number.
std::optional<double> number_in(std::string_view word);

// The same where a size is due. Absurd values stay absurd, but fit in an int and its sums.
int as_size(double number);

}  // namespace panelbench
