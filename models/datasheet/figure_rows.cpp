#include "models/datasheet/figure_rows.h"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <tuple>
#include <utility>

#include "models/common/text.h"
#include "models/pasted/pasted_text.h"

namespace panelbench {
namespace {

using ValueKind = SheetValue::Kind;
using Bound = std::optional<double> Limit::*;

constexpr int kMostLinesWithoutFigures = 14;

// The heading of a table's figures.
struct Columns {
  std::vector<Bound> bounds;
  std::vector<std::size_t> indices;
  std::vector<int> middles;
  bool delimited = false;
  bool unit_first = false;  // the unit's column stands before the figures
  bool label_last = false;  // and the names' column after them
  SheetUnit unit;           // as in "Min. (ms)"
};

Bound bound_named(const std::string& cell) {
  const std::vector<std::string> words = sheet_words(cell);
  if (words.empty() || words.size() > 2) return nullptr;
  if (words.size() == 2 && words[1] != "value" && unit_in(words[1]).dimension == Dimension::kNone) {
    return nullptr;
  }
  // "Mir" is how a scan reads a clipped "Min".
  if (is_one_of(words[0], {"min", "minimum", "mini", "mir"})) return &Limit::min;
  if (is_one_of(words[0], {"max", "maximum", "maxi"})) return &Limit::max;
  const bool typical = is_one_of(words[0], {"typ", "type", "typical", "nom", "nominal"});
  return typical ? &Limit::typical : nullptr;
}

std::optional<Columns> columns_in(const SheetLine& line) {
  Columns columns;
  columns.delimited = line.delimited;
  for (std::size_t i = 0; i < line.cells.size(); ++i) {
    const std::string& text = line.cells[i].text;
    if (value_in(text).is_number()) return std::nullopt;  // "8 typ / 16 max"
    if (starts_with(text, "unit") && columns.bounds.empty()) columns.unit_first = true;
    if (is_one_of(text, {"item", "parameter"})) columns.label_last = !columns.bounds.empty();
    const Bound bound = bound_named(text);
    const std::size_t bracket = text.find_first_of("([");
    if (bracket != std::string::npos && (bound != nullptr || bracket == 0)) {
      columns.unit = unit_in(text.substr(bracket));
    }
    if (bound == nullptr) continue;
    // A heading's figures stand side by side, and a sentence's do not.
    if (!columns.indices.empty() && !line.delimited && i > columns.indices.back() + 2) break;
    columns.bounds.push_back(bound);
    columns.indices.push_back(i);
    columns.middles.push_back(line.cells[i].middle);
  }
  if (columns.bounds.size() < 2 || line.cells.size() > 24) return std::nullopt;
  return columns;
}

class RowReader {
 public:
  RowReader(const SheetLine& line, const Columns* columns)
      : line_(line), columns_(columns), cells_(line.cells) {
    for (const SheetCell& cell : cells_) values_.push_back(value_in(cell.text));
    if (line.delimited) split_crowded_cells();
  }

  std::optional<FigureRow> read() {
    if (!by_inequality() && !by_index() && !by_run()) return std::nullopt;
    FigureRow row{&line_};
    row.problem = problem_;
    row.lone = lone_;
    for (std::size_t i = 0; i < cells_.size(); ++i) {
      if (i < first_ || i >= end_) (i < first_ ? row.label : row.remark) += cells_[i].text + " ";
    }
    if (columns_ != nullptr && columns_->label_last) std::swap(row.label, row.remark);
    row.label += symbol_;
    const SheetUnit unit = row_unit();
    row.dimension = unit.dimension;
    for (const auto& [bound, value] : figures_) {
      row.open = row.open || value.kind == ValueKind::kOpen;
      if (!value.is_number()) continue;
      if (value.unit.dimension != Dimension::kNone) row.dimension = value.unit.dimension;
      row.limit.*bound = value.in_base_unit(unit);
    }
    const Limit& limit = row.limit;
    const auto beyond = [](std::optional<double> low, std::optional<double> high) {
      return low && high && *low > *high;
    };
    if (beyond(limit.min, limit.typical) || beyond(limit.typical, limit.max) ||
        beyond(limit.min, limit.max)) {
      row.problem = "its minimum, typical value and maximum are not in order";
    }
    row.limit.source = line_.place();
    return row;
  }

 private:
  bool is_figure(std::size_t at) const {
    return at < values_.size() && (values_[at].is_number() || values_[at].kind == ValueKind::kOpen);
  }
  bool is_text(std::size_t at) const {
    return at >= values_.size() || values_[at].kind == ValueKind::kText;
  }

  // A converter may have run several columns into one cell.
  void split_crowded_cells() {
    for (std::size_t i = 0; i < cells_.size() && cells_.size() < 64; ++i) {
      if (!is_text(i)) continue;
      const std::vector<std::string> words = split_words(cells_[i].text);
      const auto is_value = [](const std::string& word) {
        return value_in(word).kind != ValueKind::kText;
      };
      if (words.size() != 3 || !std::all_of(words.begin(), words.end(), is_value)) continue;
      cells_.erase(cells_.begin() + i);
      values_.erase(values_.begin() + i);
      for (std::size_t k = 0; k < words.size(); ++k) {
        cells_.insert(cells_.begin() + i + k, {words[k]});
        values_.insert(values_.begin() + i + k, value_in(words[k]));
      }
    }
  }

  // "0.5 < T1 <= 10 ms", "T4 > 500ms"
  bool by_inequality() {
    for (std::size_t i = 0; i < cells_.size(); ++i) {
      if (cells_[i].text.find_first_of("<>") == std::string::npos) continue;
      // Where spaces part the cells, the terms and units may be cells of their own.
      std::size_t first = i;
      std::size_t end = i + 1;
      const auto is_term = [&](std::size_t at) {
        return at < cells_.size() && !line_.delimited &&
               (is_figure(at) || cells_[at].text.find_first_of("<>") != std::string::npos ||
                is_step(cells_[at].text) ||
                unit_in(cells_[at].text).dimension == Dimension::kMilliseconds);
      };
      if (contains("<>", cells_[i].text.substr(0, 1)) && first > 0 && is_term(first - 1)) {
        --first;
        if (is_text(first) && !is_step(cells_[first].text) && is_figure(first - 1)) --first;
      }
      while (is_term(end)) ++end;
      std::string text;
      for (std::size_t at = first; at < end; ++at) text += cells_[at].text;
      if (!read_inequality(text)) return false;
      first_ = first;
      end_ = end;
      return true;
    }
    return false;
  }

  static bool is_step(std::string_view text) {
    return text.size() >= 2 && text.size() <= 3 && text[0] == 't' && is_digit(text[1]) &&
           is_digit(text.back());
  }

  bool read_inequality(std::string text) {
    const bool rising = contains(text, "<");
    text.erase(
        std::remove_if(text.begin(), text.end(), [](char c) { return c == '=' || c == ' '; }),
        text.end());
    Lines terms = split_at(text, rising ? '<' : '>');
    if (!rising) std::reverse(terms.begin(), terms.end());
    const std::size_t step = std::find_if(terms.begin(), terms.end(), is_step) - terms.begin();
    if (step > 1 || terms.size() < 2 || terms.size() > step + 2) return false;
    std::vector<std::pair<Bound, SheetValue>> figures;
    if (step == 1) figures.emplace_back(&Limit::min, value_in(terms[0]));
    if (terms.size() == step + 2) figures.emplace_back(&Limit::max, value_in(terms.back()));
    for (const auto& figure : figures) {
      if (!figure.second.is_number()) return false;
    }
    if (figures[0].second.unit.dimension == Dimension::kNone) {
      figures[0].second.unit = figures.back().second.unit;
    }
    figures_ = figures;
    symbol_ = terms[step];
    return true;
  }

  // Cells under the heading's, unless figures spill over on either side.
  bool by_index() {
    if (columns_ == nullptr || !columns_->delimited || !line_.delimited) return false;
    const std::vector<std::size_t>& indices = columns_->indices;
    if (indices.size() > 3 ||
        std::any_of(indices.begin(), indices.end(), [&](std::size_t at) { return is_text(at); })) {
      return false;
    }
    if (std::none_of(indices.begin(), indices.end(),
                     [&](std::size_t at) { return is_figure(at); }) ||
        (indices[0] > 1 && is_figure(indices[0] - 1)) || is_figure(indices.back() + 1)) {
      return false;
    }
    first_ = indices[0];
    end_ = indices.back() + 1;
    for (std::size_t i = 0; i < indices.size(); ++i) {
      figures_.emplace_back(columns_->bounds[i], values_[indices[i]]);
    }
    return true;
  }

  // The places of the longest run of values. A unit may follow each of them.
  std::vector<std::size_t> longest_run() {
    std::vector<std::size_t> best;
    std::ptrdiff_t most = 0;
    for (std::size_t start = 0; start < cells_.size(); ++start) {
      std::vector<std::size_t> run;
      std::size_t at = start;
      for (; !is_text(at); ++at) {
        run.push_back(at);
        const SheetUnit unit = at + 2 < cells_.size() ? unit_in(cells_[at + 1].text) : SheetUnit();
        const bool repeats = unit.dimension != Dimension::kNone && values_[at].is_number() &&
                             is_figure(at + 2) && at + 3 < cells_.size() &&
                             unit_in(cells_[at + 3].text).dimension == unit.dimension;
        if (repeats) values_[at++].unit = unit;
      }
      const auto figures =
          std::count_if(run.begin(), run.end(), [&](std::size_t i) { return is_figure(i); });
      // A number that opens the line is the row's own, or part of its label.
      const bool is_numbering = start == 0 && run.size() == 1;
      const bool has_unit =
          at < cells_.size() && unit_in(cells_[at].text).dimension != Dimension::kNone;
      const std::ptrdiff_t merit =
          figures == 0 || is_numbering ? 0 : 2 * figures + (has_unit ? 1 : 0);
      if (merit > most) std::tie(most, best) = std::pair(merit, run);
      start = std::max(start, at);
    }
    return best;
  }

  bool by_run() {
    std::vector<std::size_t> run = longest_run();
    if (run.empty()) return false;
    first_ = run.front();
    end_ = run.back() + 1;
    const std::vector<Bound> bounds =
        columns_ != nullptr ? columns_->bounds
                            : std::vector<Bound>{&Limit::min, &Limit::typical, &Limit::max};
    trim_run(run, bounds.size());
    if (bounds.size() > 3) {
      problem_ = "the table has several sets of figures side by side";
    } else if (run.size() == bounds.size()) {
      for (std::size_t i = 0; i < run.size(); ++i)
        figures_.emplace_back(bounds[i], values_[run[i]]);
    } else if (!by_place(run)) {
      const auto figure = [&](std::size_t at) { return is_figure(at); };
      lone_ = std::count_if(run.begin(), run.end(), figure) == 1;
      if (lone_) {
        figures_ = {{&Limit::typical, values_[*std::find_if(run.begin(), run.end(), figure)]}};
      } else {
        problem_ = "it is not clear which columns its figures stand in";
      }
    }
    return true;
  }

  // Drops what is no figure from the end at which the row has other columns, if that is clear.
  void trim_run(std::vector<std::size_t>& run, std::size_t count) const {
    const bool unit_follows =
        end_ < cells_.size() && unit_in(cells_[end_].text).dimension != Dimension::kNone;
    const bool unit_leads = columns_ != nullptr && columns_->unit_first && first_ > 0 &&
                            unit_in(cells_[first_ - 1].text).dimension != Dimension::kNone;
    while (run.size() > count) {
      const bool front = !is_figure(run.front());
      const bool back = !is_figure(run.back());
      if (front && (!back || unit_follows)) {
        run.erase(run.begin());
      } else if (back && (!front || unit_leads)) {
        run.pop_back();
      } else if (back && is_figure(run[1]) && run.size() == count + 2 && is_figure(run[count])) {
        run = {run.begin() + 1, run.end() - 1};
      } else {
        return;
      }
    }
  }

  // In a page's layout, each figure stands under its heading.
  bool by_place(const std::vector<std::size_t>& run) {
    if (columns_ == nullptr || columns_->delimited || line_.delimited) return false;
    const std::vector<int>& middles = columns_->middles;
    const int pitch = (middles.back() - middles.front()) / static_cast<int>(middles.size() - 1);
    if (pitch < 6 || !contains(trim(line_.lower), "  ")) return false;
    std::vector<std::pair<Bound, SheetValue>> figures;
    for (const std::size_t at : run) {
      if (!is_figure(at)) continue;
      const auto distance = [&](int middle) { return std::abs(middle - cells_[at].middle); };
      const auto nearest = std::min_element(
          middles.begin(), middles.end(), [&](int a, int b) { return distance(a) < distance(b); });
      const Bound bound = columns_->bounds[nearest - middles.begin()];
      if (3 * distance(*nearest) > pitch || (!figures.empty() && figures.back().first == bound)) {
        return false;
      }
      figures.emplace_back(bound, values_[at]);
    }
    figures_ = figures;
    return true;
  }

  SheetUnit row_unit() const {
    std::vector<std::string> places;
    const bool unit_first = columns_ != nullptr && columns_->unit_first;
    if (unit_first && first_ > 0) places.push_back(cells_[first_ - 1].text);
    for (std::size_t at = end_; at < cells_.size() && !unit_first; ++at) {
      if (!is_text(at)) continue;
      // "T Line" is two cells where spaces part them.
      if (cells_[at].text == "t" && at + 1 < cells_.size()) ++at;
      places.push_back(cells_[at].text);
      break;
    }
    for (std::size_t at = 0; at < first_; ++at) {
      const std::size_t bracket = cells_[at].text.find_first_of("([");
      // "(H)" names a direction.
      if (bracket != std::string::npos && cells_[at].text.size() > bracket + 3) {
        places.push_back(cells_[at].text.substr(bracket));
      }
    }
    for (const std::string& place : places) {
      if (unit_in(place).dimension != Dimension::kNone) return unit_in(place);
    }
    return columns_ != nullptr ? columns_->unit : SheetUnit();
  }

  const SheetLine& line_;
  const Columns* columns_;
  std::vector<SheetCell> cells_;
  std::vector<SheetValue> values_;
  std::size_t first_ = 0;  // of the cells that hold the figures
  std::size_t end_ = 0;
  std::vector<std::pair<Bound, SheetValue>> figures_;
  std::string symbol_;  // that an inequality bounds
  std::string problem_;
  bool lone_ = false;
};

// A table of times often gives its unit once, in a cell that spans the rows.
void share_time_units(std::vector<FigureRow>& rows) {
  std::map<int, bool> all_in_ms;
  for (const FigureRow& row : rows) {
    if (row.dimension == Dimension::kNone) continue;
    const bool in_ms = row.dimension == Dimension::kMilliseconds && contains(row.line->lower, "ms");
    bool& all = all_in_ms.try_emplace(row.table, true).first->second;
    all = all && in_ms;
  }
  for (FigureRow& row : rows) {
    if (row.table != 0 && row.dimension == Dimension::kNone && all_in_ms[row.table]) {
      row.dimension = Dimension::kMilliseconds;
    }
  }
}

// "6.4.2 Timing diagram"
bool is_section_title(const SheetLine& line) {
  const std::vector<std::string> words = split_words(line.lower);
  return words.size() >= 2 && words.size() <= 8 && is_digit(words[0][0]) &&
         words[0].find_first_of(".-") != std::string::npos &&
         words[0].find_first_not_of("0123456789.-") == std::string::npos &&
         std::none_of(words.begin() + 1, words.end(),
                      [](const std::string& word) { return is_digit(word[0]) || word[0] == '<'; });
}

}  // namespace

std::vector<FigureRow> find_figure_rows(const Sheet& sheet) {
  std::vector<FigureRow> rows;
  std::optional<Columns> columns;
  int tables = 0;
  int idle = 0;
  std::string heading;
  for (std::size_t i = 0; i < sheet.size(); ++i) {
    const SheetLine& line = sheet[i];
    if (std::optional<Columns> next = columns_in(line)) {
      // The other headings may stand on the line above.
      const std::size_t unit = i == 0 ? std::string::npos : sheet[i - 1].lower.find("unit");
      if (unit != std::string::npos && !contains(line.lower, "unit")) {
        next->unit_first = contains_any(sheet[i - 1].lower.substr(unit), {"value", "spec"});
      }
      columns = std::move(next);
      ++tables;
      idle = 0;
      heading.clear();
      continue;
    }
    if (is_section_title(line) || ++idle > kMostLinesWithoutFigures) columns.reset();
    const bool is_prose =
        (starts_with(trim(line.lower), "note") && !line.delimited) || line.cells.size() > 40;
    std::optional<FigureRow> row =
        is_prose ? std::nullopt : RowReader(line, columns ? &*columns : nullptr).read();
    if (!row || is_section_title(line)) {
      heading = line.lower.size() < 200 && !is_prose ? line.lower : "";
      continue;
    }
    row->table = columns ? tables : 0;
    row->heading = std::exchange(heading, "");
    if (!row->lone) idle = 0;
    rows.push_back(std::move(*row));
  }
  share_time_units(rows);
  return rows;
}

}  // namespace panelbench
