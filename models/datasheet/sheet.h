#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace panelbench {

struct SheetCell {
  std::string text;
  int middle = 0;  // its column in the line, where spaces part the cells
};

// A line of a datasheet's text in plain letters: no markup, and no look-alikes from other scripts.
struct SheetLine {
  std::string text;
  std::string lower;
  std::vector<SheetCell> cells;  // of `lower`; words, unless `delimited`
  bool delimited = false;        // by tabs, bars, commas or semicolons
  long number = 0;
  int page = 0;  // 0 if the text has no page breaks

  std::string place() const;  // "page 18" or "line 461"
  std::string quote() const;
};

// The lines that are not blank.
using Sheet = std::vector<SheetLine>;

// Reads what pdftotext or OCR gives, or a table as text, CSV, TSV or Markdown.
Sheet read_sheet(std::string_view text);

// Runs of letters and digits.
std::vector<std::string> sheet_words(std::string_view text);

}  // namespace panelbench
