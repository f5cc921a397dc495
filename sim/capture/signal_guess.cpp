#include "sim/capture/signal_guess.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <optional>
#include <utility>

#include "models/common/text.h"

namespace panelbench {
namespace {

using NameWords = std::vector<std::string>;

// Lists of words are kept as text, with a space on either side of each word.
constexpr std::string_view kDecorations = " o i out in output io oo w q reg sig tb pin pad ";
constexpr std::string_view kDisplayWords =
    " lcd vga tft video vid panel disp display dpi dvi hdmi ";

bool listed(std::string_view list, const std::string& word) {
  return list.find(" " + word + " ") != std::string_view::npos;
}

// "lcdHSync_o" gives lcd, hsync, o, and "tx0p" gives tx, 0, p.
NameWords words_of(const std::string& name) {
  std::string spaced;
  unsigned char previous = ' ';
  for (const unsigned char character : name) {
    const bool digit_boundary = !std::isdigit(character) != !std::isdigit(previous);
    if (digit_boundary || (std::isupper(character) && std::islower(previous))) spaced += ' ';
    spaced += std::isalnum(character) ? static_cast<char>(character) : ' ';
    previous = character;
  }
  return split_words(lower_case(spaced));
}

// Removes the listed words, and returns whether there was one.
bool take(NameWords& words, std::string_view list) {
  const std::size_t before = words.size();
  words.erase(std::remove_if(words.begin(), words.end(),
                             [&](const std::string& word) { return listed(list, word); }),
              words.end());
  return words.size() < before;
}

bool has_word(const NameWords& words, std::string_view list) {
  return std::any_of(words.begin(), words.end(),
                     [&](const std::string& word) { return listed(list, word); });
}

struct ParallelName {
  const char* role;
  std::string_view names;  // without separators or decorations
  std::size_t narrowest;
  std::size_t widest;
  int rank = 0;
  bool inverted = false;
};

const std::vector<ParallelName>& parallel_names() {
  static const std::vector<ParallelName> names{
      {"clk",
       " pclk pixclk pixelclk pixelclock pixclock pxclk pxlclk clkpix clkpixel clockpixel clkpx "
       "dclk dotclk dotclock pck vclk lcdclk lcdclock lcdck vgaclk vgaclock tftclk dpiclk ",
       1, 1},
      {"clk", " clk clock ck ", 1, 1, kVagueName},
      {"de", " de den dataenable dataen enab ", 1, 1},
      {"de",
       " blankn nblank blankb active activearea visible vde dena displayon videoon displayenable ",
       1, 1, kVagueName},
      {"de", " blank blanking ", 1, 1, kVagueName, true},
      {"hsync", " hsync hs hsyncn hsn nhsync hsyn hync hsy horizsync horizontalsync ", 1, 1},
      {"vsync", " vsync vs vsyncn vsn nvsync vsyn vync vsy vertsync verticalsync ", 1, 1},
      {"hsync", " sync ", 1, 1, kVagueName},
      {"vsync", " sync ", 1, 1, kVagueName},
      {"red", " red r ", 1, 16},
      {"green", " green grn g ", 1, 16},
      {"blue", " blue blu b ", 1, 16},
      {"rgb", " rgb rgbdata ", 3, 48},
      {"rgb", " pixel pix pixeldata pixdata colour color data ", 12, 32, kVagueName},
  };
  return names;
}

// The rank of a name such as "sdl_de". Vague names take no prefix: "h_blank" is something else.
std::optional<int> rank_with_prefix(const NameWords& words, const ParallelName& row) {
  if (row.rank != 0 && row.role != std::string("clk")) return std::nullopt;
  std::string tail;
  for (auto word = words.rbegin(); word != words.rend(); ++word) {
    tail.insert(0, *word);
    if (listed(row.names, tail)) {
      return row.rank + kUnknownPrefix + (tail.size() == 1 ? kVagueName : 0);
    }
  }
  return std::nullopt;
}

struct PowerName {
  const char* role;
  std::string_view names;  // without separators, decorations, or a word for "enable"
  std::string_view vague_names;
};

constexpr std::array<PowerName, 4> kPowerNames{{
    {"vdd", " vdd lcdvdd lcdvcc lcdpower lcdpwr panelvdd panelvcc panelpower panelpwr envdd ",
     " vcc power pwr "},
    {"vled", " vled envled blpower blpwr blvcc blvdd backlightpower ledvcc ", " ledpower ledpwr "},
    {"pwm", " blpwm pwmbl bklpwm backlightpwm lcdpwm panelpwm bldim blbrightness ",
     " pwm ledpwm pwmled dim brightness "},
    {"backlight", " bl blen blon enbl bkl bklen bklt bklight backlight backlit ", " leden ledon "},
}};

std::optional<RoleCandidate> power_role_of(const Signal& signal, NameWords words) {
  const bool active_low = !words.empty() && words.back() == "n";
  if (active_low) words.pop_back();
  take(words, " lvds edp ");
  std::vector<std::string> spellings{join(words, "")};
  const bool enables = take(words, " en ena enable on ctl ctrl ");
  spellings.push_back(join(words, ""));
  if (enables) spellings.push_back(spellings.back() + "en");
  take(words, kDisplayWords);
  spellings.push_back(join(words, ""));
  for (const int rank : {0, kVagueName}) {
    for (const PowerName& row : kPowerNames) {
      if (!has_word(spellings, rank == 0 ? row.names : row.vague_names)) continue;
      return RoleCandidate{row.role, active_low ? signal.inverse() : signal, rank};
    }
  }
  return std::nullopt;
}

}  // namespace

std::vector<RoleCandidate> roles_named_by(const Signal& signal) {
  NameWords words = words_of(signal.name);
  NameWords spellings{join(words, "")};
  take(words, kDecorations);
  if (signal.wires.size() == 1) {
    if (auto power = power_role_of(signal, words)) return {std::move(*power)};
  }
  spellings.push_back(join(words, ""));
  take(words, kDisplayWords);
  spellings.push_back(join(words, ""));
  std::vector<RoleCandidate> candidates;
  for (const ParallelName& row : parallel_names()) {
    if (signal.wires.size() < row.narrowest || signal.wires.size() > row.widest) continue;
    const std::optional<int> rank =
        has_word(spellings, row.names) ? row.rank : rank_with_prefix(words, row);
    if (rank) candidates.push_back({row.role, row.inverted ? signal.inverse() : signal, *rank});
  }
  return candidates;
}

std::optional<PairName> read_pair_name(const std::string& name) {
  NameWords words = words_of(name);
  if (named_as_bystander(name) || named_as_tmds(name) ||
      take(words, " pix pixel px serial ser bit fast shift sys x en oe enable valid ready ")) {
    return std::nullopt;
  }
  constexpr std::string_view kLinkClocks =
      " txclk txclkout txck txc rxclk rxclkin rxc clkout lvdsclk clkp clkn ckp ckn rxoclk rxeclk "
      "ckin clkin orxclk erxclk orxclkin erxclkin ";
  PairName pair;
  pair.second_channel =
      has_word(words, " b even second rxe rxein rxeclk txb erxin erxclk erxclkin ");
  pair.negative = has_word(words, " n neg clkn ckn ");
  pair.is_clock = has_word(words, kLinkClocks) || has_word(words, " clk clock ck ");
  bool of_a_link = !has_word(words, " clkin ") && has_word(words, kLinkClocks);
  take(words, kLinkClocks);
  of_a_link |= take(words,
                    " lvds tx txd txdata txout txa txb lane lanes pair rx rxin rxo rxe rxoin rxein "
                    "orxin erxin ");
  const bool of_a_pair = take(words, " p pos n neg a b odd even first second ");
  const bool of_data = take(words, " d data dat dout ch channel ");
  take(words, " clk clock ck link ");
  take(words, kDecorations);
  take(words, kDisplayWords);
  const bool numbered = !words.empty() && words.back().size() == 1 && std::isdigit(words.back()[0]);
  if (numbered) words.pop_back();
  if (!pair.is_clock && !of_a_link && !of_data) return std::nullopt;
  if (words.size() > (of_a_link ? 1 : 0)) return std::nullopt;
  if (!words.empty() && words[0] != words_of(name)[0]) return std::nullopt;
  pair.of_a_link = of_a_link;
  const bool vague = !(of_a_link || of_a_pair) || (pair.is_clock && numbered && !of_a_link);
  pair.rank = (vague ? kVagueName : 0) + (words.empty() ? 0 : kUnknownPrefix);
  return pair;
}

std::vector<std::string> second_leg_names(const std::string& name) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 6> kLegs{
      {{"p", "n"}, {"p", "m"}, {"pos", "neg"}, {"plus", "minus"}, {"+", "-"}, {"_t", "_c"}}};
  const std::string lower = lower_case(name);
  std::vector<std::string> names;
  for (const auto& [first, second] : kLegs) {
    for (std::size_t at = lower.find(first); at != lower.npos; at = lower.find(first, at + 1)) {
      names.push_back(std::string(lower).replace(at, first.size(), second));
    }
  }
  names.insert(names.end(), {lower + "_n", lower + "n"});
  return names;
}

bool named_as_tmds(const std::string& name) {
  const NameWords words = words_of(name);
  return has_word(words, " tmds tmdsp tmdsn gpdi ") ||
         (has_word(words, " hdmi dvi ") && has_word(words, " p n dp dn "));
}

bool named_as_oscillator(const std::string& name) {
  return has_word(words_of(name), " xtal osc oscillator crystal sys sysclk board ref refclk ");
}

bool named_as_bystander(const std::string& name) {
  return has_word(words_of(name),
                  " rst rstn nrst reset resetn nreset aresetn arst locked lock btn button buttons "
                  "key keys sw switch switches led leds uart spi sda scl eth mii rmii gmii rgmii "
                  "ddr sdram dram sram psram flash audio cam camera cmos count counter cnt ");
}

}  // namespace panelbench
