#include "models/datasheet/general_facts.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "models/common/text.h"
#include "models/pasted/pasted_text.h"

namespace panelbench {
namespace {

struct NumberAt {
  double value;
  std::size_t start;
  std::size_t end;
};

std::vector<NumberAt> numbers_of(std::string_view text) {
  std::vector<NumberAt> numbers;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (!is_digit(text[at])) continue;
    const std::size_t end = std::min(text.size(), text.find_first_not_of("0123456789.", at));
    if (const auto value = number_in(text.substr(at, end - at)))
      numbers.push_back({*value, at, end});
    at = end;
  }
  return numbers;
}

// Each "A x B" of the text, with any "(H)", "RGB" and "x 3" between the two.
std::vector<std::pair<double, double>> products_in(std::string_view text) {
  std::vector<std::pair<double, double>> products;
  const std::vector<NumberAt> numbers = numbers_of(text);
  for (std::size_t i = 0; i + 1 < numbers.size(); ++i) {
    const std::size_t next = numbers[i + 1].value == 3 && i + 2 < numbers.size() ? i + 2 : i + 1;
    const std::string_view between =
        text.substr(numbers[i].end, numbers[next].start - numbers[i].end);
    if (between.size() <= 24 && contains_any(between, {"x", "*", " by "})) {
      products.emplace_back(numbers[i].value, numbers[next].value);
    }
  }
  return products;
}

bool is_model_name(const std::string& word) {
  const auto digits = std::count_if(word.begin(), word.end(), is_digit);
  return word.size() >= 6 && word.size() <= 30 && digits >= 2 && word[0] >= 'A' && word[0] <= 'Z' &&
         word.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789.-_") == std::string::npos;
}

}  // namespace

void read_model_name(const Sheet& sheet, Display& display) {
  constexpr std::size_t kFrontMatter = 150;  // lines
  for (std::size_t i = 0; i < std::min(sheet.size(), kFrontMatter); ++i) {
    const SheetLine& line = sheet[i];
    for (const char* maker : {"AU Optronics", "LG Display", "LG.Philips", "Innolux", "Chi Mei",
                              "Samsung", "Sharp Corp", "Tianma", "HannStar", "Chunghwa", "BOE"}) {
      const bool named = contains(line.text, maker) || (std::string_view(maker).size() > 3 &&
                                                        contains(line.lower, lower_case(maker)));
      if (display.maker.empty() && named) display.maker = maker;
    }
    const std::size_t cue =
        std::min({line.lower.find("model"), line.lower.find("part n"),
                  line.lower.find("product name"), line.lower.find("module n")});
    if (cue == std::string::npos || !display.name.empty()) continue;
    std::string rest = line.text.substr(cue);
    std::replace_if(
        rest.begin(), rest.end(),
        [](char c) {
          return contains(":|,;\"", {&c, 1});
        },
        ' ');
    const std::vector<std::string> words = split_words(rest);
    const auto name = std::find_if(words.begin(), words.end(), is_model_name);
    if (name == words.end()) continue;
    const bool has_version = name + 1 != words.end() && name[1].size() == 2 && name[1][0] == 'V';
    display.name = printable(has_version ? *name + " " + name[1] : *name);
    display.facts.provenance.stated["name"] = line.quote();
  }
}

void read_resolution(const Sheet& sheet, TimingEvidence& evidence) {
  std::map<std::pair<int, int>, std::vector<const SheetLine*>> mentions;
  for (const SheetLine& line : sheet) {
    if (!contains_any(line.lower, {"resolution", "pixel", "dots", "rgb", "format"})) continue;
    for (const auto& [width, height] : products_in(line.lower)) {
      const bool is_size = std::min(width, height) >= 64 && std::max(width, height) <= 8000 &&
                           width == std::floor(width) && height == std::floor(height);
      if (is_size) mentions[{as_size(width), as_size(height)}].push_back(&line);
    }
  }
  // A size counts if it is named more often than any other.
  std::size_t most = 0;
  for (const auto& [size, lines] : mentions) {
    if (lines.size() == most) evidence.pixels.reset();
    if (lines.size() <= most) continue;
    most = lines.size();
    evidence.pixels = size;
    evidence.pixels_quote =
        (*std::min_element(lines.begin(), lines.end(), [](const SheetLine* a, const SheetLine* b) {
          return a->text.size() < b->text.size();
        }))->quote();
  }
}

void read_active_area(const Sheet& sheet, const Mode& mode, PanelFacts& facts) {
  if (mode.h.active < 1 || mode.v.active < 1) return;
  const double shape = 1. * mode.h.active / mode.v.active;
  for (const SheetLine& line : sheet) {
    if (!contains_any(line.lower, {"active area", "display area", "active display area"})) continue;
    // A scan may have cut a number in two at a cell's edge.
    std::vector<std::string> texts;
    for (std::size_t i = 0; line.delimited && i < line.cells.size(); ++i) {
      texts.push_back(line.cells[i].text);
      if (i > 0) texts.push_back(line.cells[i - 1].text + line.cells[i].text);
    }
    if (!line.delimited) texts.push_back(line.lower);
    for (const std::string& text : texts) {
      for (const auto& [width, height] : products_in(text)) {
        if (width == mode.h.active || std::abs(width / height / shape - 1) > 0.08) continue;
        facts.state_size(width, height, line.quote());
      }
    }
  }
}

Fact<bool> read_de_mode(const Sheet& sheet) {
  Fact<bool> de_mode;
  for (const SheetLine& line : sheet) {
    const std::string words = " " + join(sheet_words(line.lower), " ") + " ";
    if (contains_any(words, {" sync mode ", " hv mode "})) return {};
    if (contains_any(words,
                     {" de mode only ", " de only ", " only de mode ", " enable only mode "})) {
      de_mode.state(true, line.quote());
    }
  }
  return de_mode;
}

Limit read_bound_on_totals(const Sheet& sheet, const Mode& mode, Provenance& provenance) {
  for (const SheetLine& line : sheet) {
    if (!contains(line.lower, "+") || !contains(line.lower, "<") || !contains(line.lower, "mhz") ||
        !contains(line.lower, "(")) {
      continue;
    }
    const std::vector<NumberAt> n = numbers_of(line.lower.substr(line.lower.find('(')));
    if (n.size() != 4 || n[2].value != 60) continue;
    if (n[0].value == mode.h.active && n[1].value == mode.v.active) {
      provenance.stated["totals_at_60hz"] = line.quote();
      return {std::nullopt, std::nullopt, std::round(n[3].value * 1e6), line.place()};
    }
    provenance.left_out.push_back("A bound that is for a panel of another size: " + line.quote());
  }
  return {};
}

}  // namespace panelbench
