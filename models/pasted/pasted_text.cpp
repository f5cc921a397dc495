#include "models/pasted/pasted_text.h"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>

#include "models/common/number.h"
#include "models/common/text.h"

namespace panelbench {

bool contains_any(std::string_view text, Phrases parts) {
  return std::any_of(parts.begin(), parts.end(),
                     [&](std::string_view part) { return contains(text, part); });
}

bool is_one_of(std::string_view word, Phrases words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

bool is_identifier_letter(char letter) {
  return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_';
}

Lines split_at(std::string_view text, char separator) {
  Lines parts;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(separator, start), text.size());
    parts.push_back(trim(text.substr(start, end - start)));
    start = end + 1;
  }
  return parts;
}

std::string letters_and_digits_of(std::string_view name) {
  std::string key;
  for (const unsigned char letter : name) {
    if (std::isalnum(letter) != 0) key += static_cast<char>(std::tolower(letter));
  }
  return key;
}

std::string quotation(const std::string& place, std::string_view words) {
  constexpr std::size_t kLongestQuote = 110;
  const std::string whole = join(split_words(words.substr(0, 10 * kLongestQuote)), " ");
  std::size_t end = std::min(whole.size(), kLongestQuote);
  while (end > 0 && end < whole.size() && (whole[end] & 0xc0) == 0x80) --end;
  return place + ": `" + printable(whole.substr(0, end)) + (end < whole.size() ? "...`" : "`");
}

std::string line_place(long line) { return "line " + std::to_string(line); }

std::string_view without_leaders(std::string_view line) {
  std::size_t start = std::min(line.size(), line.find_first_not_of(" \t>+#/*;%|`"));
  const bool is_flag = start > 0 && start < line.size() && line[start - 1] == '+' &&
                       lower_case(line.substr(start + 1, 4)) == "sync";
  line.remove_prefix(is_flag ? start - 1 : start);
  return trim(starts_with(line, "-- ") ? line.substr(3) : line);
}

std::string without_c_comments(std::string_view text) {
  std::string code(text);
  for (std::size_t at = code.find('/'); at != std::string::npos; at = code.find('/', at + 1)) {
    const std::string_view here = text.substr(at, 3);
    std::size_t end = at;
    if (starts_with(here, "//")) {
      end = std::min(text.find('\n', at), text.size());
    } else if (starts_with(here, "/*") && here != "/*/") {  // as in /sys/class/drm/*/edid
      end = text.find("*/", at + 2);
      if (end == std::string::npos) break;
      end += 2;
    }
    std::replace_if(
        code.begin() + at, code.begin() + end, [](char letter) { return letter != '\n'; }, ' ');
  }
  return code;
}

std::optional<double> number_in(std::string_view word) {
  const bool hex = starts_with(word, "0x") || starts_with(word, "0X");
  if (hex) word.remove_prefix(2);
  const auto number =
      parse_number<double>(word, hex ? std::chars_format::hex : std::chars_format::fixed);
  return number && std::isfinite(*number) ? number : std::nullopt;
}

int as_size(double number) { return static_cast<int>(std::clamp(number, -1e8, 1e8)); }

}  // namespace panelbench
