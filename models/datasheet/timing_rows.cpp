#include "models/datasheet/timing_rows.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "models/common/text.h"
#include "models/pasted/pasted_text.h"

namespace panelbench {
namespace {

using Words = std::vector<std::string>;

// With the subscript of "T VD" or "t_HBP" joined to its T.
Words label_words(const std::string& label) {
  Words words;
  for (std::string& word : sheet_words(label)) {
    if (!words.empty() && words.back() == "t") {
      words.back() += word;
    } else {
      words.push_back(std::move(word));
    }
  }
  return words;
}

bool has_word(const Words& words, Phrases wanted) {
  return std::any_of(words.begin(), words.end(),
                     [&](const std::string& word) { return is_one_of(word, wanted); });
}

// What a symbol's letters after its h or v stand for: "" if they do not tell, null if it is none.
const char* part_of_symbol(std::string_view rest) {
  if (is_one_of(rest, {"fp", "f", "front"})) return "front";
  if (is_one_of(rest, {"bp", "back"})) return "back";
  if (is_one_of(rest, {"pw", "sw", "spw", "w", "wl", "sa", "lw"})) return "sync";
  if (is_one_of(rest, {"d", "disp", "a", "act", "active", "adr", "res"})) return "active";
  if (is_one_of(rest, {"t", "total", "tot"})) return "total";
  if (is_one_of(rest, {"blank", "blk", "bl"})) return "blank";
  return is_one_of(rest, {"", "s", "sd", "sync", "b", "p"}) ? "" : nullptr;
}

struct Reading {
  char axis = 0;  // 'h' or 'v'
  std::string part;
};

Reading reading_of_symbols(const Words& words) {
  Reading reading;
  for (std::string word : words) {
    // tWH and tWHA are the widths of the sync and of the active part.
    if (is_one_of(word, {"twh", "twv"})) word = {'t', word[2], 'w'};
    if (is_one_of(word, {"twha", "twva"})) word = {'t', word[2], 'a'};
    if (is_one_of(word, {"th", "tv"})) word += 't';
    if (word.size() > 2 && contains("tf", word.substr(0, 1))) word.erase(0, 1);
    if (word[0] != 'h' && word[0] != 'v') continue;
    const char* part = part_of_symbol(std::string_view(word).substr(1));
    if (part == nullptr) continue;
    reading.axis = word[0];
    if (*part != 0) reading.part = part;
  }
  return reading;
}

char axis_of_words(const std::string& label, const Words& words) {
  const bool across = contains(label, "horiz") || has_word(words, {"hor", "horz"});
  const bool down = contains(label, "vertic") || has_word(words, {"ver", "vert"});
  if (across != down) return across ? 'h' : 'v';
  if (const char axis = reading_of_symbols(words).axis) return axis;
  if (contains_any(label, {"one line", "1 line", "line period", "line time", "line rate"}))
    return 'h';
  return has_word(words, {"frame", "field"}) ? 'v' : 0;
}

// Makers put the name of a group, such as "Active Display Term", before that of its row.
std::string part_of_label(const std::string& label, const Words& words) {
  if (has_word(words, {"front"}) && has_word(words, {"back"})) return "";
  if (has_word(words, {"front"})) return "front";
  if (has_word(words, {"back", "backporch"})) return "back";
  if (contains(label, "blank")) return "blank";
  if (has_word(words, {"total"})) return "total";
  if (std::string part = reading_of_symbols(words).part; !part.empty()) return part;
  if (has_word(words, {"active", "display", "valid", "visible", "addressable", "resolution"})) {
    return "active";
  }
  if (has_word(words, {"pulse", "width"})) return "sync";
  if (has_word(words, {"period", "cycle", "scanning"}) || contains(label, "horizontal line")) {
    return "total";
  }
  return has_word(words, {"sync"}) ? "sync" : "";
}

double any_figure(const Limit& limit) {
  return limit.typical.value_or(limit.min.value_or(limit.max.value_or(0)));
}

struct ClassedRow {
  FigureRow row;
  std::string figure;  // a key of TimingRows, or only its part while the axis is not known
  char axis = 0;
  bool counts = false;  // pixels or lines
};

void scale_limit(Limit& limit, double factor) {
  for (std::optional<double>* bound : {&limit.min, &limit.typical, &limit.max}) {
    if (*bound) **bound = std::round(**bound * factor * 1e3) / 1e3;
  }
}

std::string rate_of(FigureRow& row, const Words& words, char axis) {
  const std::string& label = row.label;
  const bool of_clock = contains_any(label, {"clk", "clock", "pixel", "1/t", "1/ t"});
  const bool is_frequency = contains_any(label, {"freq", "rate"});
  const double figure = any_figure(row.limit);
  if (row.dimension == Dimension::kMilliseconds) {
    const bool is_period = has_word(words, {"period", "cycle"}) && of_clock && axis == 0;
    return is_period && figure > 1e-6 && figure < 1e-3 ? "clock_period" : "";
  }
  if (row.dimension == Dimension::kNone) {
    // Its unit may be in a cell that several rows share.
    if (of_clock && axis == 0 && (is_frequency || words.size() <= 3) && figure < 1000) {
      scale_limit(row.limit, 1e6);
      return "pixel_clock";
    }
    return contains_any(label, {"frame rate", "refresh"}) && figure <= 500 ? "frame_rate" : "";
  }
  if (row.dimension != Dimension::kHertz) return "";
  if (figure >= 1e6 || (figure == 0 && of_clock)) {
    return (of_clock || is_frequency) && axis == 0 ? "pixel_clock" : "";
  }
  if (figure >= 5e3) return axis == 'h' ? "line_rate" : "";
  const bool of_frame = axis == 'v' || contains(label, "refresh") || words.empty();
  return of_frame && figure <= 500 ? "frame_rate" : "";
}

std::optional<ClassedRow> classed(const FigureRow& original) {
  ClassedRow result{original};
  FigureRow& row = result.row;
  const Words words = label_words(row.label);
  const bool is_other =
      contains_any(row.label,
                   {"setup", "set up", "set-up",    "hold",    "skew",    "jitter",  "duty",
                    "pwm",   "spread", "modulat",   "deviat",  "voltage", "current", "viewing",
                    "pitch", "size",   "dimension", "outline", "border",  "lamp",    "="}) ||
      has_word(words, {"scl", "i2c", "spi", "ddc", "aux", "led", "ssc", "link", "reset", "phase",
                       "delay", "offset", "start", "position", "bits", "8bits", "osc"});
  if (is_other || words.size() > 12) return std::nullopt;
  result.axis = axis_of_words(row.label, words);
  const bool counted = row.dimension == Dimension::kClocks || row.dimension == Dimension::kLines;
  if (!counted) result.figure = rate_of(row, words, result.axis);
  if (!result.figure.empty()) return result;

  result.figure = part_of_label(row.label, words);
  const bool timed = row.dimension == Dimension::kMilliseconds && result.axis != 0;
  if (result.figure.empty() || !(counted || timed || row.dimension == Dimension::kNone)) {
    return std::nullopt;
  }
  if (result.axis == 0 && counted) {
    // The clock's own pulse is counted in clocks too.
    if (contains_any(row.label, {"clk", "clock"})) return std::nullopt;
    result.axis = row.dimension == Dimension::kLines ? 'v' : 'h';
  }
  result.counts = true;
  if (timed) row.problem = "it is a time, and not a count of clocks or lines";
  for (const std::optional<double>& bound : {row.limit.min, row.limit.typical, row.limit.max}) {
    const bool is_count = !bound || (*bound == std::floor(*bound) && *bound <= 65535);
    if (!is_count && row.problem.empty()) row.problem = "it is no count of clocks or lines";
  }
  return result;
}

// A row that names no direction is in a group. The group's name may stand above it, or beside any
// of its rows, and a group has each part once.
void give_rows_their_groups(std::vector<ClassedRow>& rows) {
  std::set<std::pair<char, std::string>> taken;
  for (const ClassedRow& one : rows) {
    if (one.counts && one.axis != 0) taken.emplace(one.axis, one.figure);
  }
  char above = 0;
  for (auto one = rows.begin(); one != rows.end(); ++one) {
    const std::string& heading = one->row.heading;
    if (const char axis = axis_of_words(heading, label_words(heading))) above = axis;
    if (!one->counts) continue;
    if (one->axis == 0) {
      const auto next =
          std::find_if(one, one + std::min<std::ptrdiff_t>(6, rows.end() - one),
                       [](const ClassedRow& row) { return row.counts && row.axis != 0; });
      const char below = next != rows.end() && next->counts ? next->axis : 0;
      for (const char axis : {above, below}) {
        if (one->axis == 0 && axis != 0 && taken.emplace(axis, one->figure).second)
          one->axis = axis;
      }
    }
    if (one->axis != 0) above = one->axis;
  }
}

using Tables = std::map<int, std::vector<ClassedRow>>;

Tables timing_tables(const std::vector<FigureRow>& rows, int width) {
  Tables tables;
  for (const FigureRow& row : rows) {
    std::optional<ClassedRow> one = classed(row);
    if (one && tables[row.table].size() < 200) tables[row.table].push_back(std::move(*one));
  }
  const auto drop_if = [&](auto unwanted) {
    for (auto at = tables.begin(); at != tables.end();) {
      at = unwanted(at->first, at->second) ? tables.erase(at) : std::next(at);
    }
  };
  const auto has = [](const std::vector<ClassedRow>& table, auto wanted) {
    return std::any_of(table.begin(), table.end(), wanted);
  };
  for (auto& entry : tables) give_rows_their_groups(entry.second);
  Tables all = tables;
  // Other tables have clocks too: the receiver's range, or the touch panel's.
  drop_if([&](int, const auto& table) {
    return !has(table, [](const ClassedRow& one) {
      return one.counts && one.axis != 0 && one.row.dimension != Dimension::kMilliseconds;
    });
  });
  if (tables.size() > 1) tables.erase(0);
  const auto is_width = [](const ClassedRow& one) {
    return one.axis == 'h' && one.figure == "active";
  };
  const auto fits = [&](const ClassedRow& one) {
    return is_width(one) && any_figure(one.row.limit) == width;
  };
  if (std::any_of(tables.begin(), tables.end(),
                  [&](const auto& one) { return has(one.second, fits); })) {
    drop_if([&](int, const auto& table) { return has(table, is_width) && !has(table, fits); });
  }
  const auto is_clock = [](const ClassedRow& one) { return one.figure == "pixel_clock"; };
  if (tables.empty() || std::any_of(tables.begin(), tables.end(),
                                    [&](const auto& one) { return has(one.second, is_clock); })) {
    return tables;
  }
  // The clock may have a small table of its own, just before.
  for (const ClassedRow& one : all[tables.begin()->first - 1]) {
    if (!one.counts) tables.begin()->second.push_back(one);
  }
  return tables;
}

// False if the two disagree.
bool merge_figure(const Limit& other, Limit& limit) {
  for (const auto bound : {&Limit::min, &Limit::typical, &Limit::max}) {
    if (limit.*bound && other.*bound && limit.*bound != other.*bound) return false;
    if (!(limit.*bound)) limit.*bound = other.*bound;
  }
  return limit.min.value_or(0) <= limit.typical.value_or(HUGE_VAL) &&
         std::max(limit.min, limit.typical) <= limit.max.value_or(HUGE_VAL);
}

void take_clock_from_its_period(std::map<std::string, PrintedFigure>& figures) {
  auto period = figures.extract("clock_period");
  if (period.empty() || figures.count("pixel_clock") != 0) return;
  Limit& limit = period.mapped().limit;
  std::swap(limit.min, limit.max);
  for (std::optional<double>* bound : {&limit.min, &limit.typical, &limit.max}) {
    *bound = *bound > 0 ? std::optional(std::round(1 / **bound) * 1e3) : std::nullopt;
  }
  figures["pixel_clock"] = period.mapped();
}

}  // namespace

TimingRows find_timing_rows(const std::vector<FigureRow>& rows, int width) {
  TimingRows found;
  std::set<std::string> contradicted;
  std::multimap<std::string, std::string> unusable;
  for (const auto& [number, table] : timing_tables(rows, width)) {
    for (const ClassedRow& one : table) {
      const FigureRow& row = one.row;
      const std::string quote = row.line->quote();
      if (one.counts && one.axis == 0) {
        if (number != 0)
          unusable.emplace("", "It is not clear which direction this is of: " + quote);
        continue;
      }
      ++found.count;
      found.headed = found.headed || number != 0;
      if (found.line == 0) found.line = row.line->number;
      const std::string name = one.counts ? one.axis + ("_" + one.figure) : one.figure;
      if (!row.problem.empty() || row.limit.empty()) {
        unusable.emplace(
            row.dimension == Dimension::kMilliseconds ? name : "",
            fmt::format("{}, as {}: {}", name,
                        row.problem.empty() ? "it has no figures" : row.problem, quote));
        continue;
      }
      if (row.open)
        unusable.emplace("", fmt::format("A bound of {} that is no number: {}", name, quote));
      const bool includes_sync = contains_any(row.label + row.remark, {"includ", "+"}) &&
                                 !contains_any(row.label + row.remark, {"not includ", "="});
      const auto [known, is_new] =
          found.figures.try_emplace(name, PrintedFigure{row.limit, quote, includes_sync});
      if (!is_new && !merge_figure(row.limit, known->second.limit) &&
          contradicted.insert(name).second) {
        found.left_out.push_back(
            fmt::format("{}, as two rows differ: {} and {}", name, known->second.quote, quote));
      }
    }
  }
  for (const std::string& name : contradicted) found.figures.erase(name);
  // A time beside a count of the same thing says nothing more.
  for (const auto& [name, reason] : unusable) {
    if (found.figures.count(name) == 0) found.left_out.push_back(reason);
  }
  take_clock_from_its_period(found.figures);
  return found;
}

}  // namespace panelbench
