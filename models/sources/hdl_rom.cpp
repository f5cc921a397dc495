#include "models/sources/hdl_rom.h"

#include <algorithm>
#include <map>
#include <optional>
#include <string>

#include "models/common/number.h"
#include "models/common/text.h"
#include "models/description/user_file.h"
#include "models/pasted/pasted_text.h"

namespace panelbench {
namespace {

using RomBytes = std::vector<std::uint8_t>;

constexpr std::size_t kLargestRom = 1 << 15;
constexpr std::size_t kMostImages = 64;

// A constant, or else a word or sign.
struct RomToken {
  std::string text;
  RomBytes bytes;  // the most significant first
  long line = 0;

  bool is_constant() const { return !bytes.empty(); }
  std::size_t value() const {
    std::size_t sum = 0;
    for (const std::uint8_t byte : bytes) sum = std::min(sum << 8 | byte, kLargestRom);
    return sum;
  }
};

// Empty if a digit is not of that radix. `bits` is the declared width, or 0.
RomBytes bytes_of_digits(std::string digits, int radix, std::size_t bits = 0) {
  digits.erase(std::remove(digits.begin(), digits.end(), '_'), digits.end());
  RomBytes bytes;
  if (radix == 10) {
    const auto value = parse_number<std::uint32_t>(digits);
    if (!value) return {};
    for (std::uint32_t rest = *value; rest != 0 || bytes.empty(); rest >>= 8) {
      bytes.insert(bytes.begin(), rest & 255);
    }
  } else {
    const std::size_t per_byte = radix == 2 ? 8 : 2;
    digits.insert(0, (per_byte - digits.size() % per_byte) % per_byte, '0');
    for (std::size_t at = 0; at < digits.size(); at += per_byte) {
      const auto byte = parse_number<std::uint8_t>(digits.substr(at, per_byte), radix);
      if (!byte) return {};
      bytes.push_back(*byte);
    }
  }
  const std::size_t size = std::min((bits + 7) / 8, kLargestRom);
  if (!bytes.empty() && size > bytes.size() && size <= bytes.size() + 128) {
    bytes.insert(bytes.begin(), size - bytes.size(), 0);
  }
  return bytes;
}

// 8'hFF, 8'b1010, 8'd255, x"ff", "11111111", 16#ff#, 0xff or 255, in lower case.
RomBytes constant_in(const std::string& word) {
  const std::size_t mark = word.find_first_of("'\"#");
  if (mark == std::string::npos) {
    return starts_with(word, "0x") ? bytes_of_digits(word.substr(2), 16)
                                   : bytes_of_digits(word, 10);
  }
  const std::string before = word.substr(0, mark);
  if (word[mark] == '\'') {
    const std::string base = word.substr(mark + 1, 1);
    if (!is_one_of(base, {"h", "b", "d"})) return {};
    return bytes_of_digits(word.substr(mark + 2),
                           base == "h"   ? 16
                           : base == "b" ? 2
                                         : 10,
                           parse_number<std::size_t>(before).value_or(0) % (8 * kLargestRom));
  }
  if (word.size() < mark + 3 || word.back() != word[mark]) return {};
  const std::string digits = word.substr(mark + 1, word.size() - mark - 2);
  if (ends_with(before, "x") || before == "16") return bytes_of_digits(digits, 16);
  return is_one_of(before, {"", "b", "2"}) ? bytes_of_digits(digits, 2) : RomBytes();
}

Lines lines_without_comments(const std::string& code) {
  Lines lines = split_lines(code);
  for (std::string_view& line : lines) line = without_leaders(line.substr(0, line.find("--")));
  return lines;
}

std::vector<RomToken> hdl_tokens(const Lines& lines) {
  const auto is_part = [](char letter) {
    return is_identifier_letter(letter) || letter == '\'' || letter == '"' || letter == '#';
  };
  std::vector<RomToken> tokens;
  for (std::size_t i = 0; i < lines.size() && tokens.size() < 32 * kLargestRom; ++i) {
    for (std::string_view rest = lines[i]; !rest.empty(); rest = trim(rest)) {
      std::size_t length = std::find_if_not(rest.begin(), rest.end(), is_part) - rest.begin();
      if (length == 0) length = is_one_of(rest.substr(0, 2), {"<=", "=>", ":=", "=="}) ? 2 : 1;
      const std::string word(rest.substr(0, length));
      tokens.push_back({word, constant_in(word), static_cast<long>(i + 1)});
      rest.remove_prefix(length);
    }
  }
  return tokens;
}

// Words by address, some of which may be left to a default.
class Rom {
 public:
  explicit Rom(std::vector<RomImage>& images) : images_(images) {}

  void put(std::size_t address, const RomBytes& word, long line) {
    if (words_.count(address) != 0) finish();
    if (words_.empty()) line_ = line;
    if (address < kLargestRom) words_[address] = word;
  }
  void append(const RomBytes& word, long line) {
    put(words_.empty() ? 0 : words_.rbegin()->first + 1, word, line);
  }
  void fill_with(const RomBytes& word) { filler_ = word.back(); }

  void finish() {
    std::size_t width = 0;
    for (const auto& entry : words_) width = std::max(width, entry.second.size());
    const std::size_t count = words_.empty() ? 0 : words_.rbegin()->first + 1;
    if (words_.size() * width >= 32 && count * width <= kLargestRom &&
        images_.size() < kMostImages) {
      // A table that gives every word is as long as it is; another's default runs on.
      const std::size_t size = count * width;
      const std::size_t whole = words_.size() < count || filler_ ? (size + 127) / 128 * 128 : size;
      RomBytes forward(whole, filler_.value_or(0));
      RomBytes swapped = forward;
      for (const auto& [address, word] : words_) {
        std::copy_backward(word.begin(), word.end(), forward.begin() + (address + 1) * width);
        std::copy(word.rbegin(), word.rend(), swapped.begin() + address * width);
      }
      images_.push_back({forward, line_});
      if (width > 1) images_.push_back({swapped, line_});
      images_.push_back({RomBytes(forward.rbegin(), forward.rend()), line_});  // downto
    }
    words_.clear();
    filler_.reset();
  }

 private:
  std::vector<RomImage>& images_;
  std::map<std::size_t, RomBytes> words_;
  std::optional<std::uint8_t> filler_;
  long line_ = 0;
};

// Entries that name their address: "7: q <= 8'h00;", "rom[7] = 8'h00;", "when 7 => q <= x"00";",
// "7 => x"00",", "x"00" when 7," and "a == 7 ? 8'h00 :".
void read_addressed(const std::vector<RomToken>& tokens, std::vector<RomImage>& images) {
  Rom rom(images);
  std::vector<const RomToken*> constants;
  bool is_default = false;
  bool tied = false;
  bool value_first = false;
  const auto end_entry = [&] {
    if (is_default && !constants.empty()) rom.fill_with(constants.back()->bytes);
    if (tied && !is_default && constants.size() >= 2) {
      const RomToken& word = *constants[value_first ? 0 : constants.size() - 1];
      // "1, 2, 3: q <= 0" lists several addresses.
      for (const RomToken* address : constants) {
        if (address != &word) rom.put(address->value(), word.bytes, word.line);
      }
    }
    constants.clear();
    is_default = tied = value_first = false;
  };
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const RomToken& token = tokens[i];
    const std::string& text = token.text;
    if (token.is_constant()) constants.push_back(&token);
    // The bounds of a slice are no addresses.
    if (text == "]" && i >= 4 && tokens[i - 2].text == ":" && constants.size() >= 2) {
      constants.resize(constants.size() - 2);
    }
    is_default = is_default || text == "default" || text == "others";
    value_first = value_first || (text == "when" && constants.size() == 1);
    tied = tied || (!constants.empty() && is_one_of(text, {"<=", "=", "=>", "?", "when"}));
    const bool complete = tied && constants.size() >= 2;
    if (is_one_of(text, {";", "else", "case", "is", "select"}) ||
        ((complete || is_default) && text == ",") || (complete && text == ":") ||
        (text == ":=" && !complete)) {
      end_entry();
    }
    if (is_one_of(text, {"endcase", "endmodule", "constant", "process"})) rom.finish();
  }
  end_entry();
  rom.finish();
}

// Constants in a row, parted by commas or joined by "&". INIT_01 goes on from INIT_00.
void read_lists(const std::vector<RomToken>& tokens, std::vector<RomImage>& images) {
  Rom rom(images);
  bool in_init = false;
  for (const RomToken& token : tokens) {
    in_init = starts_with(token.text, "init") || (in_init && !token.is_constant());
    if (token.is_constant()) {
      rom.append(token.bytes, token.line);
    } else if (!is_one_of(token.text, {",", "&"}) && !in_init &&
               !is_one_of(token.text, {")", "."})) {
      rom.finish();
    }
  }
  rom.finish();
}

// Bare words, with "@address" marks, or "address : word;" as in a .mif.
void read_memory_file(const Lines& lines, int radix, std::vector<RomImage>& images) {
  Rom rom(images);
  std::size_t address = 0;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (contains(lines[i], "=") && !contains(lines[i], "vector")) continue;
    std::string line(lines[i].substr(lines[i].find_first_of("=:") + 1));
    std::replace(line.begin(), line.end(), ',', ' ');
    std::replace(line.begin(), line.end(), ';', ' ');
    for (const std::string& word : split_words(line)) {
      const RomBytes bytes = bytes_of_digits(word, radix);
      if (!bytes.empty()) rom.put(address++, bytes, static_cast<long>(i + 1));
      if (word[0] == '@') address = parse_number<std::uint32_t>(word.substr(1), 16).value_or(0);
    }
  }
  rom.finish();
}

}  // namespace

std::vector<RomImage> find_rom_images(std::string_view text) {
  std::vector<RomImage> images;
  const std::string code = lower_case(without_c_comments(text));
  const Lines lines = lines_without_comments(code);
  if (contains_any(code, {"'h", "'b", "'d", "x\"", "16#", "\"11111111\"", "=> 255", "= 255"})) {
    const std::vector<RomToken> tokens = hdl_tokens(lines);
    read_addressed(tokens, images);
    read_lists(tokens, images);
  } else if (text.size() <= 16 * kLargestRom && contains_any(code, {"ff", "11111111"})) {
    read_memory_file(lines, contains(code, "ff") ? 16 : 2, images);
  }
  return images;
}

}  // namespace panelbench
