// No tool's format is known here. The text is read in each notation, with and without a column of
// offsets, and wherever an EDID header appears the reading that holds together best is kept.
#include "models/import/edid_finder.h"

#include <algorithm>
#include <charconv>
#include <map>
#include <tuple>

#include "models/common/number.h"
#include "models/common/text.h"
#include "models/description/user_file.h"
#include "models/import/dump_row.h"
#include "models/pasted/pasted_text.h"
#include "models/sources/hdl_rom.h"

namespace panelbench {
namespace {

constexpr std::string_view kHeaderDigits = "00ffffffffffff00";
constexpr std::string_view kHeaderBytes("\0\xff\xff\xff\xff\xff\xff\0", 8);
constexpr std::string_view kRulerDigits = "000102030405060708090a0b0c0d0e0f";
constexpr std::size_t kLongestEdid = 256 * kEdidBlock;
constexpr std::size_t kMostEdids = 1000;
constexpr int kMostLinesBetweenRows = 4;

std::size_t declared_size(const EdidBytes& bytes) {
  return kEdidBlock * (bytes.size() > kEdidExtensionCount ? 1 + bytes[kEdidExtensionCount] : 1);
}

struct Reading {
  FoundEdid edid;
  bool offsets_agree = false;

  auto merit() const {
    std::size_t sound = 0;
    while (edid_block_is_sound(edid.bytes, sound)) sound += kEdidBlock;
    return std::tuple(offsets_agree, sound, edid.bytes.size());
  }
};

using ReadingsByPlace = std::map<std::pair<long, int>, Reading>;  // line, and count within it

// Joins the rows of one notation into runs of bytes, and finds the EDIDs in each run.
class RowJoiner {
 public:
  RowJoiner(Notation notation, bool has_offsets, ReadingsByPlace& found)
      : notation_(notation), has_offsets_(has_offsets), found_(found) {}

  void add(const DumpLine& line, long number) {
    repeats_ = repeats_ || line.is_repeat_mark();
    if (line.blank()) return;
    line.read(notation_, has_offsets_, row_);
    if (row_.digits == kRulerDigits) return;
    if (has_offsets_ ? row_.offset.empty() : is_prose()) {
      if (++lines_skipped_ > kMostLinesBetweenRows) finish();
      return;
    }
    if (!(has_offsets_ ? follow_offset() : follows_without_offset())) finish();
    if (lines_skipped_ > 0 && !has_offsets_) gaps_.push_back(digits_.size());
    rows_.emplace_back(digits_.size(), number);
    digits_ += row_.digits;
    std::swap(last_, row_);
    lines_skipped_ = 0;
    repeats_ = false;
  }

  void finish() {
    std::pair<long, int> place;
    std::size_t next = digits_.find(kHeaderDigits);
    while (next != std::string::npos && found_.size() < kMostEdids) {
      const std::size_t start = next;
      next = digits_.find(kHeaderDigits, start + kHeaderDigits.size());
      Reading reading = edid_between(start, std::min(next, digits_.size()));
      place = {reading.edid.line, place.first == reading.edid.line ? place.second + 1 : 0};
      Reading& best = found_[place];
      if (reading.merit() > best.merit()) best = std::move(reading);
    }
    digits_.clear();
    rows_.clear();
    gaps_.clear();
    radix_ = 0;
  }

 private:
  bool is_short() const { return row_.digits.size() < kHeaderDigits.size(); }
  bool is_prose() const { return row_.digits.empty() || (is_short() && row_.followed); }

  // "version: 01 04" belongs to a dump whose rows all have labels, "BACKLIGHT: 12" to none.
  bool follows_without_offset() const { return !(is_short() && row_.labelled && !last_.labelled); }

  // Whether the row's offset continues the run. The rows that a `*` stands for are filled in.
  bool follow_offset() {
    if (last_.digits.empty() || digits_.empty()) return false;
    const long width = last_.digits.size() / 2;
    for (const int radix : {16, 8, 10}) {
      const long here = parse_number<int>(row_.offset, radix).value_or(-1);
      const long before = parse_number<int>(last_.offset, radix).value_or(-1);
      if ((radix_ != 0 && radix != radix_) || here < 0 || before < 0 || width == 0) continue;
      const long step = here - before;
      if (radix_ != 0 && here == 0 && (before + width) % kEdidBlock == 0) return true;  // by block
      const bool repeated = repeats_ && radix_ != 0 && step > 0 && step % width == 0 &&
                            step - width <= repeat_budget_;
      if (step != width && !repeated) continue;
      repeat_budget_ -= step - width;
      for (long filled = width; filled < step; filled += width) digits_ += last_.digits;
      radix_ = radix;
      return true;
    }
    return false;
  }

  Reading edid_between(std::size_t start, std::size_t end) const {
    const auto next_row = std::partition_point(rows_.begin(), rows_.end(),
                                               [&](const auto& row) { return row.first <= start; });
    Reading reading{{{}, std::prev(next_row)->second}, has_offsets_ && next_row != rows_.end()};
    EdidBytes& bytes = reading.edid.bytes;
    for (std::size_t at = start; at + 2 <= end && bytes.size() < declared_size(bytes); at += 2) {
      std::uint8_t value = 0;
      const bool unread =
          std::from_chars(&digits_[at], &digits_[at] + 2, value, 16).ec != std::errc();
      if (unread && !reading.edid.unread_byte) reading.edid.unread_byte = bytes.size();
      bytes.push_back(value);
    }
    // What follows other text is part of the EDID only if the checksum says so.
    for (auto gap = std::upper_bound(gaps_.begin(), gaps_.end(), start); gap != gaps_.end();
         ++gap) {
      const std::size_t size = (*gap - start) / 2;
      if (size >= bytes.size()) break;
      if (!edid_block_is_sound(bytes, size - size % kEdidBlock)) bytes.resize(size);
    }
    return reading;
  }

  Notation notation_;
  bool has_offsets_;
  ReadingsByPlace& found_;
  DumpRow row_;
  DumpRow last_;
  std::string digits_;
  std::vector<std::pair<std::size_t, long>> rows_;  // where each starts in digits_, and its line
  std::vector<std::size_t> gaps_;                   // where other text stood between rows
  int lines_skipped_ = 0;
  int radix_ = 0;  // of the offsets, once two rows have shown it
  bool repeats_ = false;
  long repeat_budget_ = 1 << 20;  // bytes that `*` may yet stand for
};

// Close together, as the header's 0xff does.
bool occurs_six_times(std::string_view text, std::string_view spelling) {
  constexpr std::size_t kFurthestApart = 120;  // a byte a line, each with a comment
  int count = 0;
  std::size_t last = 0;
  for (std::size_t at = text.find(spelling); at != std::string::npos;
       at = text.find(spelling, at + spelling.size())) {
    count = at - last <= kFurthestApart ? count + 1 : 1;
    if (count == 6) return true;
    last = at;
  }
  return false;
}

void read_every_way(std::string_view text, ReadingsByPlace& found) {
  // Each notation is tried only where its spelling of the header's 0xff occurs.
  const bool has_hex = occurs_six_times(text, "ff") || occurs_six_times(text, "FF");
  const std::vector<std::pair<Notation, bool>> notations = {
      {Notation::kHex, has_hex},
      {Notation::kHexWords, has_hex},
      {Notation::kOctalWords, contains(text, "177777")},
      {Notation::kOctalBytes, occurs_six_times(text, "377")},
      {Notation::kDecimal, occurs_six_times(text, "255") || (has_hex && contains(text, "{"))}};
  std::vector<RowJoiner> joiners;
  for (const auto& [notation, possible] : notations) {
    if (!possible) continue;
    joiners.emplace_back(notation, false, found);
    joiners.emplace_back(notation, true, found);
  }
  if (joiners.empty()) return;
  DumpLine line;
  long number = 0;
  for (const std::string_view raw : split_lines(text)) {
    ++number;
    if (raw.empty()) continue;
    line.assign(raw);
    for (RowJoiner& joiner : joiners) joiner.add(line, number);
  }
  for (RowJoiner& joiner : joiners) joiner.finish();
}

bool is_named_vga(const Lines& lines, long line) {
  for (long at = std::min<long>(line, lines.size()); at >= std::max(1L, line - 4); --at) {
    if (!contains(lines[at - 1], "=")) continue;
    return contains_any(lower_case(lines[at - 1].substr(0, lines[at - 1].find('='))),
                        {"vga", "analog"});
  }
  return false;
}

// A ROM's addresses look like bytes to the reader of dumps, so its own reading comes first.
std::vector<FoundEdid> find_rom_edids(std::string_view text) {
  std::vector<FoundEdid> sound;
  std::vector<FoundEdid> damaged;
  for (const RomImage& image : find_rom_images(text)) {
    for (FoundEdid& edid : find_binary_edids(std::string(image.bytes.begin(), image.bytes.end()))) {
      edid.line = image.line;
      (edid_problem(edid.bytes).empty() ? sound : damaged).push_back(std::move(edid));
    }
  }
  // The header reads the same backwards, and the checksum holds in any order.
  const auto is_backwards = [](const FoundEdid& edid) {
    return edid.bytes.size() < kEdidBlock || edid.bytes[18] != 1;
  };
  damaged.erase(std::remove_if(damaged.begin(), damaged.end(), is_backwards), damaged.end());
  return sound.empty() ? damaged : sound;
}

}  // namespace

std::vector<FoundEdid> find_binary_edids(std::string_view bytes) {
  std::vector<FoundEdid> found;
  std::size_t next = bytes.find(kHeaderBytes);
  while (next != std::string::npos && found.size() < kMostEdids) {
    const std::size_t start = next;
    next = bytes.find(kHeaderBytes, start + kHeaderBytes.size());
    const std::string_view own = bytes.substr(start, std::min(next - start, kLongestEdid));
    EdidBytes edid(own.begin(), own.end());
    edid.resize(std::min(edid.size(), declared_size(edid)));
    found.push_back({std::move(edid)});
  }
  return found;
}

std::vector<FoundEdid> find_written_edids(std::string_view text) {
  ReadingsByPlace readings;
  read_every_way(text, readings);
  const bool has_array = contains(text, "{") && (contains(text, "] =") || contains(text, "]="));
  if (contains(text, "/*") || contains(text, "//"))
    read_every_way(without_c_comments(text), readings);
  std::vector<FoundEdid> found;
  for (auto& [place, reading] : readings) found.push_back(std::move(reading.edid));
  const auto is_sound = [](const FoundEdid& edid) { return edid_problem(edid.bytes).empty(); };
  const bool is_hdl = contains_any(text, {"'h", "'b", "x\"", "X\""});
  const bool any_sound = std::any_of(found.begin(), found.end(), is_sound);
  if (is_hdl || !any_sound) {
    std::vector<FoundEdid> in_roms = find_rom_edids(text);
    const bool better =
        !in_roms.empty() && (is_sound(in_roms[0]) || found.empty() || (is_hdl && !any_sound));
    if (better) found = std::move(in_roms);
  }
  const Lines lines = has_array && !found.empty() ? split_lines(text) : Lines();
  for (FoundEdid& edid : found) {
    edid.in_source_code = has_array;
    edid.named_vga = is_named_vga(lines, edid.line);
  }
  return found;
}

}  // namespace panelbench
