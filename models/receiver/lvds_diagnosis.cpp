#include "models/receiver/lvds_diagnosis.h"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <map>
#include <optional>
#include <tuple>
#include <utility>

#include "models/common/text.h"
#include "models/receiver/lvds_mapping.h"

namespace panelbench {
namespace {

// Enough for a vertical blanking and some dozens of lines.
constexpr std::size_t kWordsKept = 1 << 18;
constexpr std::size_t kFewestLines = 2;
constexpr std::size_t kMostCausesNamed = 3;

using KeptWords = std::array<std::vector<LvdsWord>, 2>;

// Gives the word that was meant. It may look at the neighbours of the one it is pointed to.
using Repair = std::function<LvdsWord(const LvdsWord*)>;

struct Mistake {
  std::string cause;
  std::array<Repair, 2> repairs;  // for each channel; empty leaves it alone
  bool channels_swapped = false;
  bool red_and_blue_swapped = false;
  std::optional<LvdsMapping> mapping;
};

constexpr LvdsWord lane_bits(int lane) { return LvdsWord{kLvdsLaneMask} << 8 * lane; }

Repair inverting(LvdsWord lanes) {
  return [=](const LvdsWord* word) { return *word ^ lanes; };
}

Repair swapping(int one, int other) {
  return [=](const LvdsWord* word) {
    const LvdsWord difference = lvds_lane(*word, one) ^ lvds_lane(*word, other);
    return *word ^ difference << 8 * one ^ difference << 8 * other;
  };
}

Repair advancing(LvdsWord lanes, int bits_late) {
  return [=](const LvdsWord* word) {
    const LvdsWord moved = bits_late > 0
                               ? lvds_word_across(word[0], word[1], bits_late)
                               : lvds_word_across(word[-1], word[0], kLvdsWordBits + bits_late);
    return (moved & lanes) | (*word & ~lanes);
  };
}

LvdsWord reversed_lanes(const LvdsWord* word) {
  LvdsWord reversed = 0;
  for (int bit = 0; bit < kLvdsWordBits; ++bit) {
    reversed = reversed << 1 | (*word >> bit & in_every_lvds_lane(1));
  }
  return reversed;
}

std::string slip_of(int bits_late) {
  const std::array<const char*, 3> counts{"one", "two", "three"};
  return fmt::format("a {}-bit slip", counts.at(std::abs(bits_late) - 1));
}

const char* early_or_late(int bits_late) { return bits_late > 0 ? "late" : "early"; }

// The mistakes that can be made in one channel.
std::vector<std::pair<std::string, Repair>> channel_mistakes(int lanes, bool clock_mostly_low) {
  constexpr LvdsWord kAll = in_every_lvds_lane(kLvdsLaneMask);
  std::vector<std::pair<std::string, Repair>> mistakes{
      {"every data pair is inverted", inverting(kAll)},
      {"each word is sent last bit first", reversed_lanes}};
  for (const int late : {1, -1, 2, -2, 3, -3}) {
    // An inverted clock rises three bits before the true one.
    if (late == 3 && clock_mostly_low) {
      mistakes.emplace_back("the clock pair is inverted", advancing(kAll, late));
      mistakes.emplace_back(
          "every pair is inverted",
          [undo = advancing(kAll, late)](const LvdsWord* word) { return undo(word) ^ kAll; });
      continue;
    }
    mistakes.emplace_back(
        fmt::format("{}, with the data {} against the clock", slip_of(late), early_or_late(late)),
        advancing(kAll, late));
  }
  for (int lane = 0; lane < lanes; ++lane) {
    mistakes.emplace_back(fmt::format("the pair of lane {} is inverted", lane),
                          inverting(lane_bits(lane)));
    for (int other = lane + 1; other < lanes; ++other) {
      mistakes.emplace_back(fmt::format("lanes {} and {} are swapped", lane, other),
                            swapping(lane, other));
    }
    for (const int late : {1, -1}) {
      mistakes.emplace_back(
          fmt::format("{}, with lane {} {}", slip_of(late), lane, early_or_late(late)),
          advancing(lane_bits(lane), late));
    }
  }
  return mistakes;
}

std::vector<Mistake> wiring_mistakes(const Link& link, bool clock_mostly_low) {
  const bool dual = link.pixels_per_clock() == 2;
  std::vector<Mistake> mistakes;
  for (const auto& [cause, repair] : channel_mistakes(link.lvds_lanes(), clock_mostly_low)) {
    mistakes.push_back({cause, {repair, repair}});
    if (!dual) continue;
    mistakes.push_back({cause + " on the first channel", {repair, nullptr}});
    mistakes.push_back({cause + " on the second channel", {nullptr, repair}});
  }
  mistakes.push_back({"red and blue are swapped", {}, false, true});
  if (!dual) return mistakes;
  mistakes.push_back({"the odd and even channels are swapped", {}, true});
  for (const int late : {kLvdsWordBits, -kLvdsWordBits}) {
    mistakes.push_back({fmt::format("the second channel is one clock {}", early_or_late(late)),
                        {nullptr, advancing(~LvdsWord{0}, late)}});
  }
  return mistakes;
}

// Lines are compared by digest, since a capture may start on any row of a pattern.
using LineDigest = std::uint64_t;
LineDigest with_pixel(LineDigest digest, Rgb pixel) {
  digest = (digest + pixel + 1) * 0x9e3779b97f4a7c15;
  return digest ^ digest >> 32;
}

class MistakeTrial {
 public:
  MistakeTrial(const Link& link, const Mode& mode, const std::vector<PatternChoice>& patterns,
               const KeptWords& words)
      : link_(link), mode_(mode), patterns_(patterns), words_(words) {}

  bool explains(const Mistake& mistake) {
    const LvdsMapping mapping = mistake.mapping.value_or(link_.mapping);
    const LvdsUnpacker unpack(mapping, link_.lvds_lanes());
    const int depth = !mistake.mapping                   ? link_.bits_per_colour
                      : mapping == LvdsMapping::kJeida18 ? 6
                                                         : 8;
    const auto fits_at = [&](int bits) {
      const Rgb mask = unpack.colour_bits_carried() & colour_mask(bits);
      const std::vector<LineDigest> lines = lines_after(mistake, unpack, mask);
      return lines.size() >= kFewestLines && show_a_pattern(lines, bits, mask);
    };
    return fits_at(depth) || (depth != link_.bits_per_colour && fits_at(link_.bits_per_colour));
  }

 private:
  // The whole lines once the mistake is undone, or none if one of them has the wrong length.
  std::vector<LineDigest> lines_after(const Mistake& mistake, const LvdsUnpacker& unpack,
                                      Rgb mask) const {
    std::vector<LineDigest> lines;
    bool first_line = true;  // which the start of a capture may cut, or a reset stretch
    int length = 0;
    LineDigest digest = 0;
    for (std::size_t index = 1; index + 1 < words_[0].size(); ++index) {
      for (int place = 0; place < link_.pixels_per_clock(); ++place) {
        const int channel = mistake.channels_swapped ? 1 - place : place;
        const LvdsWord* word = &words_[channel][index];
        const Repair& repair = mistake.repairs[channel];
        Sample sample = unpack(repair ? repair(word) : *word);
        if (place == 1 && ((sample & kSampleDe) != 0) != (length > 0)) return {};  // out of step
        if (sample & kSampleDe) {
          if (mistake.red_and_blue_swapped) {
            sample = (sample & 0xff) << 16 | (sample & 0xff00) | (sample >> 16 & 0xff);
          }
          digest = with_pixel(digest, sample & mask);
          if (++length > mode_.h.active && !first_line) return {};
          continue;
        }
        if (length > 0) {
          if (length == mode_.h.active) {
            lines.push_back(digest);
          } else if (!first_line) {
            return {};
          }
          first_line = false;
        }
        length = 0;
        digest = 0;
      }
    }
    return lines;
  }

  bool show_a_pattern(const std::vector<LineDigest>& lines, int bits, Rgb mask) {
    for (std::size_t pattern = 0; pattern < patterns_.size(); ++pattern) {
      const std::vector<LineDigest>& rows = rows_of(pattern, bits, mask);
      for (std::size_t top = 0; top < rows.size(); ++top) {
        std::size_t line = 0;
        while (line < lines.size() && lines[line] == rows[(top + line) % rows.size()]) ++line;
        if (line == lines.size()) return true;
      }
    }
    return patterns_.empty();
  }

  const std::vector<LineDigest>& rows_of(std::size_t pattern, int bits, Rgb mask) {
    std::vector<LineDigest>& rows = rows_[{pattern, bits, mask}];
    if (!rows.empty()) return rows;
    const PatternChoice& choice = patterns_[pattern];
    Canvas canvas{mode_.h.active, mode_.v.active, mode_.h.total(), mode_.v.total(), bits};
    canvas.colour = choice.colour;
    canvas.checker_log2 = choice.checker_log2;
    rows.resize(canvas.height);
    for (int y = 0; y < canvas.height; ++y) {
      for (int x = 0; x < canvas.width; ++x) {
        rows[y] = with_pixel(rows[y], choice.pattern->pixel(canvas, x, y) & mask);
      }
    }
    return rows;
  }

  const Link& link_;
  const Mode& mode_;
  const std::vector<PatternChoice>& patterns_;
  const KeptWords& words_;
  std::map<std::tuple<std::size_t, int, Rgb>, std::vector<LineDigest>> rows_;
};

}  // namespace

LvdsDiagnosis::LvdsDiagnosis(const Link& link, const Mode& mode,
                             std::vector<PatternChoice> patterns)
    : link_(link), mode_(mode), patterns_(std::move(patterns)) {}

void LvdsDiagnosis::keep(const LvdsWord* first, const LvdsWord* second, std::size_t count) {
  if (closed_) return;
  const std::array<const LvdsWord*, 2> channels{first, second};
  // An idle link says nothing, so only its last few words are kept.
  const bool idle = std::all_of(words_[0].begin(), words_[0].end(),
                                [&](LvdsWord word) { return word == words_[0].front(); });
  for (int channel = 0; channel < link_.pixels_per_clock(); ++channel) {
    std::vector<LvdsWord>& words = words_[channel];
    if (idle && words.size() > 2) words.erase(words.begin(), words.end() - 2);
    words.insert(words.end(), channels[channel], channels[channel] + count);
  }
  closed_ = words_[0].size() >= kWordsKept;
}

void LvdsDiagnosis::link_stopped() {
  closed_ = closed_ || words_[0].size() > (kFewestLines + 1) * mode_.h.total();
  if (!closed_) words_ = {};
}

std::string LvdsDiagnosis::likely_cause() const {
  MistakeTrial trial(link_, mode_, patterns_, words_);
  if (words_[0].empty() || trial.explains({})) return "";
  bool clock_mostly_low = false;
  for (int channel = 0; channel < link_.pixels_per_clock(); ++channel) {
    clock_mostly_low |= lvds_lane(words_[channel].back(), kLvdsClockLane) == 0b1000011;
  }
  std::vector<std::string> causes;
  // Whatever fits jeida-24 fits jeida-18 too, so only the first that fits is named.
  for (const auto mapping : {LvdsMapping::kVesa24, LvdsMapping::kJeida24, LvdsMapping::kJeida18}) {
    if (mapping == link_.mapping || !trial.explains({"", {}, false, false, mapping})) continue;
    causes.push_back(fmt::format("the colour mapping sent is {}, not {}", name_of(mapping),
                                 name_of(link_.mapping)));
    break;
  }
  for (const Mistake& mistake : wiring_mistakes(link_, clock_mostly_low)) {
    if (trial.explains(mistake)) causes.push_back(mistake.cause);
  }
  return causes.size() > kMostCausesNamed ? "" : join(causes, ", or ");
}

}  // namespace panelbench
