#include "models/datasheet/edid_appendix.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "models/common/number.h"
#include "models/common/text.h"
#include "models/description/mode_bounds.h"
#include "models/pasted/pasted_text.h"

namespace panelbench {
namespace {

constexpr int kConfirmed = 3;  // the merit of a byte on which two notations agree
constexpr std::size_t kFirstTiming = 54;

struct ByteRow {
  int address = 0;
  int value = 0;
  int merit = 0;
};

// A scan reads 0 as O.
std::optional<int> hex_byte_in(std::string word) {
  if (starts_with(word, "0x")) word.erase(0, 2);
  if (word.size() == 3 && word.back() == 'h') word.pop_back();
  if (word.empty() || word.size() > 2) return std::nullopt;
  std::replace(word.begin(), word.end(), 'o', '0');
  return parse_number<int>(word, 16);
}

// A scan may have split a cell ("1 F"), and a maker may part the nibbles of a binary one.
std::vector<std::string> byte_words(const SheetLine& line) {
  std::vector<std::string> words;
  for (const SheetCell& cell : line.cells) {
    const std::vector<std::string> parts = split_words(cell.text);
    if (parts.size() == 2 && parts[0].size() == 1 && parts[1].size() == 1) {
      words.push_back(parts[0] + parts[1]);
      continue;
    }
    for (const std::string& part : parts) {
      const auto is_nibble = [](const std::string& word) {
        return word.size() == 4 && word.find_first_not_of("01") == std::string::npos;
      };
      if (is_nibble(part) && !words.empty() && is_nibble(words.back())) {
        words.back() += part;
      } else {
        words.push_back(part);
      }
    }
  }
  return words;
}

// The address comes first, in hex or in both notations. The byte is in hex, which a binary or a
// decimal column may bear out.
std::optional<ByteRow> byte_row_in(const SheetLine& line) {
  const std::vector<std::string> words = byte_words(line);
  std::size_t at = 0;
  // LG puts the name of a group first.
  while (at < std::min<std::size_t>(4, words.size()) && words[at].size() > 2 &&
         !is_digit(words[at][0]))
    ++at;
  if (words.size() < at + 2 || words.size() > 40) return std::nullopt;
  std::optional<int> address = hex_byte_in(words[at]);
  const std::optional<int> decimal = parse_number<int>(words[at]);
  if (words.size() > at + 2 && decimal && decimal == hex_byte_in(words[at + 1]) &&
      (words[at].size() != 2 || words[at][0] != '0')) {
    address = decimal;
    ++at;
  }
  if (!address || *address < 0) return std::nullopt;
  ByteRow row{*address};
  for (++at; at < words.size(); ++at) {
    const std::optional<int> value = hex_byte_in(words[at]);
    if (!value || *value < 0) continue;
    int merit = words[at].size() >= 2 ? 1 : 0;
    const std::string binary = fmt::format("{:08b}", *value);
    for (std::size_t next = at + 1; next < std::min(words.size(), at + 4); ++next) {
      if (words[next].size() >= 7 && starts_with(binary, words[next]))
        merit += words[next].size() - 5;
      if (words[next] == std::to_string(*value)) merit += 2;
    }
    // Words that look like hex stand in the description, which comes first.
    if (merit > 0 && merit >= row.merit) row = {*address, *value, merit};
  }
  return row.merit > 0 ? std::optional(row) : std::nullopt;
}

std::optional<Mode> legible_timing(const EdidBytes& bytes, const std::array<int, 256>& merits) {
  constexpr std::size_t kFlags = kFirstTiming + 17;
  const auto is_confirmed = [](int merit) { return merit >= kConfirmed; };
  if (!std::all_of(&merits[kFirstTiming], &merits[kFirstTiming + 12], is_confirmed) ||
      !is_confirmed(merits[kFlags])) {
    return std::nullopt;
  }
  // The decoder wants a sound block round it.
  EdidBytes block(kEdidBlock);
  std::fill(&block[1], &block[7], 0xff);
  block[18] = 1;
  std::copy_n(&bytes[kFirstTiming], 12, &block[kFirstTiming]);
  block[kFlags] = bytes[kFlags];
  block.back() = edid_checksum(block);
  const Edid edid = decode_edid(block);
  if (edid.timings.empty() || edid.timings[0].interlaced ||
      !mode_problem(edid.timings[0].mode).empty()) {
    return std::nullopt;
  }
  return edid.timings[0].mode;
}

}  // namespace

std::optional<EdidAppendix> read_edid_appendix(const Sheet& sheet) {
  constexpr std::size_t kLongestTable = 900;  // lines
  const auto is_header_byte = [&](std::size_t at, int address) {
    const auto row = at < sheet.size() && contains(sheet[at].lower, "ff") ? byte_row_in(sheet[at])
                                                                          : std::nullopt;
    return row && row->address == address && row->value == 0xff;
  };
  const auto follows = [&](std::size_t at, int address) {
    return is_header_byte(at + 1, address) || is_header_byte(at + 2, address);
  };
  std::size_t first = 1;
  while (first < sheet.size() && !(is_header_byte(first, 1) && follows(first, 2))) ++first;
  if (first >= sheet.size()) return std::nullopt;

  EdidBytes bytes(2 * kEdidBlock);
  std::array<int, 256> merits{};
  merits[0] = kConfirmed;
  for (std::size_t at = first; at < std::min(sheet.size(), first + kLongestTable); ++at) {
    const std::optional<ByteRow> row = byte_row_in(sheet[at]);
    if (!row || row->address > 255 || row->address == 0 || row->merit <= merits[row->address])
      continue;
    bytes[row->address] = row->value;
    merits[row->address] = row->merit;
  }
  EdidAppendix appendix;
  appendix.place = sheet[first - 1].place() + " on";
  appendix.line = sheet[first - 1].number;
  std::vector<std::string> missing;
  for (std::size_t i = 0; i < kEdidBlock; ++i) {
    if (merits[i] == 0) missing.push_back(fmt::format("{:02X}", i));
  }
  if (missing.size() > kEdidBlock * 3 / 4) return std::nullopt;
  appendix.problem = missing.empty() ? edid_problem(bytes)
                                     : "its bytes at " + join(missing, ", ") + " are not legible";
  if (!appendix.problem.empty()) {
    appendix.legible_mode = legible_timing(bytes, merits);
    return appendix;
  }
  const bool extended = bytes[kEdidExtensionCount] > 0 && merits[kEdidBlock] > 0;
  bytes.resize(extended ? 2 * kEdidBlock : kEdidBlock);
  appendix.bytes = bytes;
  return appendix;
}

}  // namespace panelbench
