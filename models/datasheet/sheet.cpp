#include "models/datasheet/sheet.h"

#include <algorithm>
#include <cctype>

#include "models/common/text.h"
#include "models/description/user_file.h"
#include "models/pasted/pasted_text.h"

namespace panelbench {
namespace {

constexpr std::size_t kLongestSheetLine = 1200;
constexpr std::size_t kMostSheetLines = 30'000;

// Each letter of the first becomes the one at its place in the second, so that columns hold.
constexpr std::pair<std::u32string_view, std::string_view> kLookAlikes[] = {
    {U"АВСЕНКМОРТХУасеорху", "ABCEHKMOPTXYaceopxy"},
    {U"ΑΒΕΗΙΚΜΝΟΡΤΧΖονμµ∨", "ABEHIKMNOPTXZovuuv"},
    {U"‐‑‒–—―−─×∗≤≦≥≧∼〜│　\u2002\u2003\u2009\u202f", "--------x*<<>>~~|     "}};

char plain_letter(char32_t code) {
  if (code >= 0xff01 && code <= 0xff5e) return static_cast<char>(code - 0xfee0);  // full width
  for (const auto& [from, to] : kLookAlikes) {
    if (const std::size_t at = from.find(code); at != std::u32string_view::npos) return to[at];
  }
  return '?';
}

// How much of the text is an HTML tag or LaTeX, as converters leave them.
std::size_t markup_length(std::string_view rest) {
  for (const std::string_view mark :
       {"<sub>",  "</sub>",   "<sup>", "</sup>", "<b>", "</b>", "<i>", "</i>", "<u>", "</u>",
        "\\text", "\\mathrm", "_{",    "^{",     "**",  "{",    "}",   "$",    "\\",  "`"}) {
    if (starts_with(rest, mark)) return mark.size();
  }
  return 0;
}

std::string plain_letters(std::string_view line) {
  constexpr std::pair<std::string_view, std::string_view> kWords[] = {
      {"<br>", " "},  {"<br/>", " "}, {"\\leq", "<"},    {"\\le ", "<"},    {"\\times", "x"},
      {"\\mu ", "u"}, {"&lt;", "<"},  {"最小值", "Min"}, {"典型值", "Typ"}, {"最大值", "Max"}};
  std::string plain;
  while (!line.empty()) {
    const auto lead = static_cast<unsigned char>(line[0]);
    std::size_t length = 1;
    if (std::isalnum(lead) != 0 || lead == ' ') {
      plain += line[0];
    } else if (const auto* const word =
                   std::find_if(std::begin(kWords), std::end(kWords),
                                [&](const auto& one) { return starts_with(line, one.first); });
               word != std::end(kWords)) {
      plain += word->second;
      length = word->first.size();
    } else if (markup_length(line) > 0) {
      length = markup_length(line);
    } else if (lead < 0x80) {
      if (lead != '\f') plain += line[0];
    } else {
      length = std::min<std::size_t>(lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2, line.size());
      char32_t code = lead & (0x7fU >> length);
      for (std::size_t i = 1; i < length; ++i) code = code << 6 | (line[i] & 0x3f);
      plain += plain_letter(code);
    }
    line.remove_prefix(length);
  }
  return plain;
}

// Mail quoting, a diff's sign and comment leaders. Spaces stay, since they line the columns up.
std::string_view without_margin(std::string_view line) {
  const std::size_t end = std::min(line.size(), line.find_first_not_of("> +#/*"));
  const std::size_t last = line.substr(0, end).find_last_not_of(' ');
  return last == std::string::npos ? line : line.substr(last + 1);
}

// Spreadsheets quote a cell that holds the delimiter.
std::vector<SheetCell> delimited_cells(std::string_view line, char delimiter) {
  std::vector<SheetCell> cells(1);
  bool quoted = false;
  for (const char letter : line) {
    if (letter == '"' && (quoted || trim(cells.back().text).empty())) {
      quoted = !quoted;
    } else if (letter == delimiter && !quoted) {
      cells.emplace_back();
    } else {
      cells.back().text += letter;
    }
  }
  for (SheetCell& cell : cells) cell.text = std::string(trim(cell.text));
  return cells;
}

std::vector<SheetCell> spaced_cells(std::string_view line) {
  std::vector<SheetCell> cells;
  for (std::size_t at = line.find_first_not_of(" \t"); at != std::string::npos;) {
    const std::size_t end = std::min(line.size(), line.find_first_of(" \t", at));
    cells.push_back({std::string(line.substr(at, end - at)), static_cast<int>(at + end) / 2});
    at = line.find_first_not_of(" \t", end);
  }
  return cells;
}

// That of a table's heading, or of nearly all lines; 0 if the text is no CSV.
char csv_delimiter(const Sheet& sheet) {
  for (const char delimiter : {';', ','}) {
    std::size_t parted = 0;
    for (const SheetLine& line : sheet) {
      if (!contains(line.lower, {&delimiter, 1})) continue;
      ++parted;
      int headings = 0;
      for (const SheetCell& cell : delimited_cells(line.lower, delimiter)) {
        const bool is_heading = is_one_of(cell.text.substr(0, 3), {"min", "typ", "max"});
        headings += is_heading && cell.text.size() <= 12 ? 1 : 0;
      }
      if (headings >= 2 && sheet.size() < 1000) return delimiter;
    }
    if (parted >= 3 && parted * 10 >= sheet.size() * 8) return delimiter;
  }
  return 0;
}

// Tabs that only line columns up come in runs, and their number tells nothing.
bool is_lined_up_with_tabs(const SheetLine& line) {
  const std::size_t first = line.lower.find("min");
  const std::size_t last = line.lower.rfind("max");
  return first < last && last != std::string::npos && last - first < 30 &&
         contains(line.lower.substr(first, last - first), "\t\t");
}

std::string with_tabs_expanded(const std::string& line) {
  std::string spaced;
  for (const char letter : line) {
    spaced.append(letter == '\t' ? 8 - spaced.size() % 8 : 1, letter == '\t' ? ' ' : letter);
  }
  return spaced;
}

}  // namespace

std::string SheetLine::place() const {
  return page == 0 ? line_place(number) : "page " + std::to_string(page);
}

std::string SheetLine::quote() const { return quotation(place(), text); }

Sheet read_sheet(std::string_view text) {
  Sheet sheet;
  int page = contains(text, "\f") ? 1 : 0;
  long number = 0;
  for (const std::string_view raw : split_lines(text)) {
    ++number;
    page += static_cast<int>(std::count(raw.begin(), raw.end(), '\f'));
    if (sheet.size() == kMostSheetLines) break;
    std::string plain = plain_letters(without_margin(raw.substr(0, kLongestSheetLine)));
    // Blank, or a rule.
    if (plain.find_first_not_of(" \t|-=+:_") == std::string::npos) continue;
    std::string lower = lower_case(plain);
    sheet.push_back({std::move(plain), std::move(lower), {}, false, number, page});
  }
  const char csv = csv_delimiter(sheet);
  // In a whole datasheet, such a heading is a converter's slip.
  const bool lined_up =
      sheet.size() < 200 && std::any_of(sheet.begin(), sheet.end(), is_lined_up_with_tabs);
  for (SheetLine& line : sheet) {
    if (lined_up) line.lower = with_tabs_expanded(line.lower);
    const bool barred = std::count(line.lower.begin(), line.lower.end(), '|') >= 2;
    const char delimiter = contains(line.lower, "\t") && !barred ? '\t' : barred ? '|' : csv;
    line.delimited = delimiter != 0 && contains(line.lower, {&delimiter, 1});
    line.cells = line.delimited ? delimited_cells(line.lower, delimiter) : spaced_cells(line.lower);
  }
  return sheet;
}

std::vector<std::string> sheet_words(std::string_view text) {
  std::string spaced(text);
  std::replace_if(
      spaced.begin(), spaced.end(), [](unsigned char letter) { return std::isalnum(letter) == 0; },
      ' ');
  return split_words(spaced);
}

}  // namespace panelbench
