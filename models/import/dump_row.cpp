#include "models/import/dump_row.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <tuple>

#include "models/common/number.h"
#include "models/common/text.h"
#include "models/pasted/pasted_text.h"

namespace panelbench {
namespace {

constexpr std::string_view kDumpSeparators = " \t,=\"<>{}()\\|:`;";
// An odd count of digits is an address or a word, unless it is a long line that a mailer broke.
constexpr std::size_t kShortestBrokenRun = 9;

bool is_hex_text(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(),
                                      [](unsigned char digit) { return std::isxdigit(digit); });
}

// -1 if it is not a number in that radix.
int small_number(std::string_view text, int radix) {
  return parse_number<int>(text, radix).value_or(-1);
}

void append_byte(int value, std::string& digits) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  digits += kDigits[value >> 4 & 15];
  digits += kDigits[value & 15];
}

// Bytes joined by a colon or a dash: 00:ff:ff, 00-FF-FF.
bool joins_bytes(std::string_view line, std::size_t start, std::size_t at) {
  return at == start + 2 && is_hex_text(line.substr(start, 2)) &&
         is_hex_text(line.substr(at + 1, 2)) &&
         !is_hex_text(line.substr(std::min(at + 3, line.size()), 1));
}

// A Windows .inf entry has the block's number and a flag before the bytes.
std::string_view without_inf_fields(std::string_view line) {
  if (!starts_with(line, "HKR") || !contains(line, "EDID_OVERRIDE")) return line;
  for (int field = 0; field < 4; ++field) line.remove_prefix(line.find(',') + 1);
  return line;
}

bool is_intel_hex_record(std::string_view line) {
  return line.size() >= 11 && line[0] == ':' && is_hex_text(line.substr(1)) &&
         line.size() == 11 + 2 * static_cast<std::size_t>(small_number(line.substr(1, 2), 16));
}

}  // namespace

void DumpLine::add_word(std::string_view text, bool label) {
  constexpr std::array<std::string_view, 6> kHexMarks = {"0x", "0X", "x", "$", "8'h", "&H"};
  Word word{text, is_hex_text(text), false, label};
  for (const std::string_view mark : kHexMarks) {
    if (!word.hex && starts_with(text, mark) && is_hex_text(text.substr(mark.size()))) {
      word = {text.substr(mark.size()), true, true, label};
    }
  }
  const std::string_view stem = text.substr(0, text.size() - 1);
  if (!word.hex && text.back() == 'h' && stem.size() >= 2 && is_hex_text(stem)) {
    word = {stem, true, true, label};
  }
  words_.push_back(word);
}

void DumpLine::assign(std::string_view line) {
  words_.clear();
  line_ = without_inf_fields(without_leaders(line));
  repeat_mark_ = line_.empty() && contains(line, "*");
  if (is_intel_hex_record(line_)) {
    if (line_.substr(7, 2) != "00" || line_.size() == 11) return;
    add_word(line_.substr(3, 4), true);
    add_word(line_.substr(9, line_.size() - 11), false);
    return;
  }
  std::size_t start = 0;
  for (std::size_t at = 0; at <= line_.size(); ++at) {
    const char letter = at < line_.size() ? line_[at] : ' ';
    const bool joins = (letter == ':' || letter == '-') && joins_bytes(line_, start, at);
    if (!joins && kDumpSeparators.find(letter) == std::string::npos) continue;
    const std::string_view text = line_.substr(start, at - start);
    if (starts_with(text, "#") || starts_with(text, "//")) break;
    if (!text.empty()) add_word(text, letter == ':' && !joins);
    if (letter == '|' && words_.size() == 1) words_[0].label = true;
    if (letter == ';' && starts_with(line_.substr(at), "; ")) break;
    start = at + 1;
  }
}

bool DumpLine::is_data(const Word& word, Notation notation) const {
  const std::size_t size = word.text.size();
  if (word.label) return false;
  if (!word.hex) return notation == Notation::kHex && word.text == "XX";
  switch (notation) {
    case Notation::kHex:
      return size % 2 == 0 || (word.marked && size == 1) || size >= kShortestBrokenRun ||
             words_.size() == 1;
    case Notation::kHexWords:
      return size == 4 || size == 8;
    case Notation::kOctalWords:
      return size == 6 && small_number(word.text, 8) >= 0;
    case Notation::kOctalBytes:
      return size == 3 && small_number(word.text, 8) >= 0;
    case Notation::kDecimal:
      break;
  }
  const int value = small_number(word.text, word.marked ? 16 : 10);
  return size <= 3 && value >= 0 && value <= 255;
}

// The characters beside a row can look like more hex. They are known by spelling the row's bytes.
bool DumpLine::ends_in_character_column(std::size_t word, const std::string& digits) const {
  if (digits.size() != 16 && digits.size() != 32 && digits.size() != 64) return false;
  const std::string_view rest = line_.substr(words_[word].text.data() - line_.data());
  if (rest.size() > digits.size() / 2 + 2) return false;
  std::string spelt;
  for (std::size_t i = 0; i < digits.size(); i += 2) {
    const int value = small_number(std::string_view(digits).substr(i, 2), 16);
    if (value > 0 && std::isalnum(value) != 0) spelt += static_cast<char>(value);
  }
  std::string shown;
  std::copy_if(rest.begin(), rest.end(), std::back_inserter(shown),
               [](unsigned char letter) { return std::isalnum(letter); });
  return shown == spelt;
}

void DumpLine::read(Notation notation, bool has_offset, DumpRow& row) const {
  std::size_t first = 0;
  std::size_t end = 0;
  std::size_t most = 0;
  for (std::size_t at = 0, start = 0, size = 0; at < words_.size(); ++at) {
    const bool data = is_data(words_[at], notation);
    size = data ? size + words_[at].text.size() : 0;
    if (!data) start = at + 1;
    if (size > most) std::tie(first, end, most) = std::tuple(start, at + 1, size);
  }
  row.digits.clear();
  row.offset = {};
  if (has_offset && words_.size() == 1 && words_[0].hex) {
    row.offset = words_[0].text;  // the length, with which hexdump and od end
    return;
  }
  if (most == 0) return;
  if (has_offset)
    row.offset = words_[first > 0 && words_[first - 1].hex ? first - 1 : first++].text;
  row.labelled = first > 0;
  row.followed = end < words_.size();

  for (std::size_t at = first; at < end && !ends_in_character_column(at, row.digits); ++at) {
    const Word& word = words_[at];
    if (notation == Notation::kHex) {
      if (word.marked && word.text.size() == 1) row.digits += '0';
      row.digits += lower_case(word.text);
    } else if (notation == Notation::kHexWords) {
      for (std::size_t i = word.text.size(); i > 0; i -= 2) {
        row.digits += lower_case(word.text.substr(i - 2, 2));
      }
    } else {
      const int radix = notation != Notation::kDecimal ? 8 : word.marked ? 16 : 10;
      const int value = small_number(word.text, radix);
      append_byte(value, row.digits);
      if (notation == Notation::kOctalWords) append_byte(value >> 8, row.digits);
    }
  }
}

}  // namespace panelbench
