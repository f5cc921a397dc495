#include "models/datasheet/interface_facts.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "models/common/text.h"
#include "models/pasted/pasted_text.h"

namespace panelbench {
namespace {

// What lines say of one figure.
template <typename Value>
class Testimony {
 public:
  void add(const Value& value, const SheetLine& line) {
    const auto [known, is_new] = lines_.emplace(value, &line);
    if (!is_new && line.text.size() < known->second->text.size()) known->second = &line;
  }

  // Only if they agree.
  void settle(const char* figure, Fact<Value>& fact, Provenance& provenance) const {
    if (fact.stated || lines_.empty()) return;
    const auto& [value, line] = *lines_.begin();
    if (lines_.size() == 1) return fact.state(value, line->quote());
    provenance.left_out.push_back(fmt::format("{}, as the text has more than one: {} and {}",
                                              figure, line->quote(),
                                              lines_.rbegin()->second->quote()));
  }

 private:
  std::map<Value, const SheetLine*> lines_;
};

// Its words, with a space on each side, and with a number parted from the word after it.
std::string spaced_words(const SheetLine& line) {
  std::string text = " ";
  for (const std::string& word : sheet_words(line.lower)) {
    const std::size_t letters = word.find_first_not_of("0123456789");
    const bool parted = letters > 0 && letters != std::string::npos;
    text += (parted ? word.substr(0, letters) + " " + word.substr(letters) : word) + " ";
  }
  return text;
}

const char* bus_in(const std::string& words) {
  // A panel's drivers are fed by mini-LVDS.
  if (contains(words, "lvds") && !contains(words, "mini lvds")) return kLvdsBus;
  if (contains_any(words, {" edp", "displayport", "display port"})) return kEdpBus;
  if (contains_any(words, {" mipi ", " dsi "})) return kDsiBus;
  if (contains_any(words, {" v by one ", " vx1 "})) return "V-by-One";
  const bool parallel = contains_any(words, {"parallel", " ttl ", "rgb interface", "interface rgb",
                                             "digital rgb", "interface digital", "bit rgb"});
  return parallel && contains_any(words, {"rgb", "interface"}) ? kRgbBus : nullptr;
}

// The line that names the interface counts, or else a link that is named far more than any other.
void read_bus(const Sheet& sheet, const std::vector<std::string>& words, PanelFacts& facts) {
  std::map<std::string, std::vector<const SheetLine*>> mentions;
  Testimony<std::string> named;
  for (std::size_t i = 0; i < sheet.size(); ++i) {
    const char* bus = bus_in(words[i]);
    if (bus == nullptr) continue;
    mentions[bus].push_back(&sheet[i]);
    if (words[i].find("interface") < 24 && words[i].size() < 90) named.add(bus, sheet[i]);
  }
  Provenance unused;
  named.settle("link", facts.bus, unused);
  std::size_t all = 0;
  for (const auto& entry : mentions) all += entry.second.size();
  for (const auto& [bus, lines] : mentions) {
    if (lines.size() * 4 >= all * 3) facts.bus.state(bus, lines[0]->quote());
  }
  if (facts.bus.stated || mentions.empty()) return;
  facts.provenance.left_out.push_back(
      fmt::format("link, as the text names more than one: {} and {}",
                  mentions.begin()->second[0]->quote(), mentions.rbegin()->second[0]->quote()));
}

// "2 channel", "dual link", "1 port", "4 lanes"
void add_counts(const std::string& words, Phrases nouns, const SheetLine& line,
                Testimony<int>& counts) {
  const std::vector<std::string> list = split_words(words);
  for (std::size_t i = 1; i < list.size(); ++i) {
    if (!is_one_of(list[i], nouns)) continue;
    if (is_one_of(list[i - 1], {"1", "one", "single"})) counts.add(1, line);
    if (is_one_of(list[i - 1], {"2", "two", "dual", "double"})) counts.add(2, line);
    if (is_one_of(list[i - 1], {"4", "four", "quad"})) counts.add(4, line);
  }
}

// The pins of differential pairs: "RxIN0-", "Even_Rin2+", "RXO3P", "Lane1_N".
struct PairPin {
  std::string group;  // its name without the lane and the leg
  int lane;
  const SheetLine* line;
};

std::vector<PairPin> pair_pins(const Sheet& sheet, Phrases stems) {
  std::vector<PairPin> pins;
  for (const SheetLine& line : sheet) {
    std::vector<std::string> words;
    for (const SheetCell& cell : line.cells) {
      for (std::string& word : split_words(cell.text)) words.push_back(std::move(word));
    }
    if (words.size() < 2 || !number_in(words[0])) continue;
    const std::string& name = words[1];
    const std::size_t digit = name.find_last_of("0123");
    if (digit == std::string::npos || digit + 3 < name.size() || !contains_any(name, stems) ||
        contains_any(name, {"clk", "ck"})) {
      continue;
    }
    const std::string leg = name.substr(digit + 1);
    if (is_one_of(leg, {"+", "-", "p", "n", "m", "_p", "_n", "_m"})) {
      pins.push_back({name.substr(0, digit), name[digit] - '0', &line});
    }
  }
  return pins;
}

// Bits 6 and 7 of each colour go on the fourth lane in VESA's order, and 0 and 1 in JEIDA's.
void read_mapping(const Sheet& sheet, const std::vector<std::string>& words, PanelFacts& facts) {
  Testimony<LvdsMapping> mappings;
  for (std::size_t i = 0; i < sheet.size(); ++i) {
    const std::string& text = words[i];
    const bool of_order = contains_any(text, {"format", "mapping", " mode", "lvds"}) &&
                          !contains_any(text, {"edid", "timing", "standard"});
    const auto has_bits = [&](const char* a, const char* b, const char* c) {
      return contains(text, a) && contains(text, b) && contains(text, c) &&
             !contains(text, " r3 ") && !contains(text, " r5 ");
    };
    if (contains(text, " jeida ") || has_bits(" r0 ", " g1 ", " b1 ")) {
      mappings.add(LvdsMapping::kJeida24, sheet[i]);
    }
    if ((of_order && contains_any(text, {" vesa ", " ns "})) || has_bits(" r6 ", " g7 ", " b7 ")) {
      mappings.add(LvdsMapping::kVesa24, sheet[i]);
    }
  }
  mappings.settle("mapping", facts.mapping, facts.provenance);
}

void read_lvds_link(const Sheet& sheet, const std::vector<std::string>& words, PanelFacts& facts) {
  std::map<std::string, std::set<int>> groups;
  const std::vector<PairPin> pins = pair_pins(sheet, {"in", "rx", "lv", "ra", "rb", "ro", "re"});
  for (const PairPin& pin : pins) groups[pin.group].insert(pin.lane);
  const auto all_have = [&](const std::set<int>& lanes) {
    return !groups.empty() && std::all_of(groups.begin(), groups.end(),
                                          [&](const auto& group) { return group.second == lanes; });
  };
  const bool narrow = all_have({0, 1, 2});
  if ((narrow || all_have({0, 1, 2, 3})) && groups.size() <= 2) {
    const std::string place = "the pin table, to " + pins.back().line->quote();
    facts.channels.state(static_cast<int>(groups.size()), place);
    if (narrow) facts.mapping.state(LvdsMapping::kJeida18, place);
    // A 6-bit panel may have a fourth pair that it does not use.
    if (narrow) facts.bits_per_colour = {6, true, place};
    if (!narrow && !facts.bits_per_colour.stated)
      facts.bits_per_colour.guess(8, place + " has four pairs");
  }
  Testimony<int> channels;
  for (std::size_t i = 0; i < sheet.size(); ++i) {
    if (!contains(words[i], "lvds")) continue;
    add_counts(words[i],
               {"channel", "channels", "channe", "ch", "port", "ports", "link", "pixel", "pixels"},
               sheet[i], channels);
  }
  channels.settle("channels", facts.channels, facts.provenance);
  if (facts.channels.value == 4) {
    facts.bus = {"LVDS with four channels", true, facts.channels.basis};
    facts.channels = {};
  }
  if (facts.bits_per_colour.value == 8) read_mapping(sheet, words, facts);
}

void read_edp_link(const Sheet& sheet, const std::vector<std::string>& words, PanelFacts& facts) {
  std::set<int> lanes;
  const std::vector<PairPin> pins = pair_pins(sheet, {"lane", "ml"});
  for (const PairPin& pin : pins) {
    if (!contains_any(pin.line->lower, {"no connect", "reserve", "not use"}))
      lanes.insert(pin.lane);
  }
  const int count = static_cast<int>(lanes.size());
  if (count != 0 && count != 3 && *lanes.rbegin() == count - 1) {
    facts.channels.state(count, "the pin table, from " + pins[0].line->quote());
  }
  Testimony<int> named;
  for (std::size_t i = 0; i < sheet.size(); ++i) {
    if (contains_any(words[i], {" edp", "displayport"}))
      add_counts(words[i], {"lane", "lanes"}, sheet[i], named);
  }
  named.settle("channels", facts.channels, facts.provenance);
}

// A panel that dithers (FRC) takes more bits than its drivers have.
void read_depth(const Sheet& sheet, const std::vector<std::string>& words, PanelFacts& facts) {
  Testimony<int> depths;
  for (std::size_t i = 0; i < sheet.size(); ++i) {
    const std::string& text = words[i];
    if (!contains_any(text, {"color", "colour"}) && text.find("interface") > 24) continue;
    if (contains_any(text, {" 262 k ", " 262 144 ", " 262144 ", " 18 bit"}))
      depths.add(6, sheet[i]);
    if (contains_any(text, {" 16 7 m ", " 16 2 m ", " 16 777 216 ", " 16777216 ", " 24 bit"})) {
      depths.add(8, sheet[i]);
    }
  }
  depths.settle("depth", facts.bits_per_colour, facts.provenance);
}

}  // namespace

void read_interface(const Sheet& sheet, PanelFacts& facts) {
  std::vector<std::string> words;
  words.reserve(sheet.size());
  for (const SheetLine& line : sheet) words.push_back(spaced_words(line));
  read_bus(sheet, words, facts);
  read_depth(sheet, words, facts);
  if (facts.bus.value == kLvdsBus) read_lvds_link(sheet, words, facts);
  if (facts.bus.value == kEdpBus) read_edp_link(sheet, words, facts);
}

}  // namespace panelbench
