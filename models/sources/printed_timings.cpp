#include "models/sources/printed_timings.h"

#include <algorithm>
#include <array>

#include "models/common/input_error.h"
#include "models/common/text.h"
#include "models/description/mode_bounds.h"
#include "models/pasted/pasted_text.h"

namespace panelbench {
namespace {

constexpr std::size_t kLongestPrintedLine = 1000;

// Thrown by a reader that has recognised its form and then misses a figure.
struct MissingFigure {
  std::string name;
};

// A few lines as lower-case words, in which figures are found by the word before them.
class Passage {
 public:
  Passage(const Lines& lines, std::size_t first, std::size_t count) {
    for (std::size_t i = first; i < lines.size() && count > 0; ++i) {
      std::string line = lower_case(without_leaders(lines[i]).substr(0, kLongestPrintedLine));
      if (line.empty() && i < first + 2 * kMostLines) continue;
      text_ += line + ' ';
      --count;
    }
    std::string spaced = text_;
    std::replace_if(
        spaced.begin(), spaced.end(),
        [](char letter) {
          return contains(":,;()", {&letter, 1});
        },
        ' ');
    words_ = split_words(spaced);
  }

  bool says(std::string_view part) const { return contains(text_, part); }
  const std::vector<std::string>& words() const { return words_; }
  // The index of the word, or one past the last.
  std::size_t find(std::string_view word, std::size_t from = 0) const {
    from = std::min(from, words_.size());
    return std::find(words_.begin() + from, words_.end(), word) - words_.begin();
  }
  std::string word(std::size_t at) const { return at < words_.size() ? words_[at] : ""; }
  double number(std::size_t at, std::string_view name) const {
    const std::optional<double> value = number_in(word(at));
    if (!value) throw MissingFigure{std::string(name)};
    return *value;
  }
  int after(std::string_view name, std::size_t from = 0, std::size_t distance = 1) const {
    return as_size(number(find(name, from) + distance, name));
  }
  // Active, sync start, sync end and total.
  Axis positions(std::size_t at) const {
    const auto figure = [&](std::size_t i) { return as_size(number(at + i, "position")); };
    return axis_from_positions(figure(0), figure(1), figure(2), figure(3));
  }
  // "69.300MHz" or "69.300 MHz"
  Hertz clock() const {
    for (std::size_t i = 1; i < words_.size(); ++i) {
      const std::size_t unit = words_[i].find("mhz");
      if (unit == std::string::npos) continue;
      const auto value = number_in(unit == 0 ? words_[i - 1] : words_[i].substr(0, unit));
      if (value) return {std::round(*value * 1e6)};
    }
    throw MissingFigure{"clock"};
  }
  void read_flags(FoundTiming& timing) const {
    if (says("+hsync") || says("phsync")) timing.mode.hsync = Polarity::kHigh;
    if (says("+vsync") || says("pvsync")) timing.mode.vsync = Polarity::kHigh;
    if (says("interlace")) timing.problem = kInterlacedProblem;
    if (says("doublescan") || says("dblscan")) timing.problem = "the mode is double-scanned";
  }

 private:
  static constexpr std::size_t kMostLines = 12;

  std::string text_;
  std::vector<std::string> words_;
};

// The index at which `count` numbers in a row start.
std::optional<std::size_t> run_of_numbers(const Passage& passage, std::size_t count) {
  std::size_t run = 0;
  for (std::size_t i = 0; i < passage.words().size(); ++i) {
    run = number_in(passage.words()[i]) && !starts_with(passage.words()[i], "0x") ? run + 1 : 0;
    if (run == count) return i + 1 - count;
  }
  return std::nullopt;
}

// Each reader gets the line at which its form may start, and says whether it does.

// "name": refresh kHz ha hss hse ht va vss vse vt 0xtype 0xflags
bool read_drm_log(const Lines& lines, std::size_t at, FoundTiming& timing) {
  const Passage line(lines, at, 1);
  const std::optional<std::size_t> first = run_of_numbers(line, 10);
  if (!first || !starts_with(line.word(*first + 11), "0x")) return false;
  const int flags = as_size(line.number(*first + 11, "flags"));
  timing.mode = {{line.number(*first + 1, "clock") * 1e3},
                 line.positions(*first + 2),
                 line.positions(*first + 6),
                 (flags & 1) != 0 ? Polarity::kHigh : Polarity::kLow,
                 (flags & 4) != 0 ? Polarity::kHigh : Polarity::kLow};
  timing.preferred = (as_size(line.number(*first + 10, "type")) & 8) != 0;
  if ((flags & 0x10) != 0) timing.problem = kInterlacedProblem;
  return true;
}

// name refresh ha hss hse ht va vss vse vt kHz flags: ...
bool read_modetest(const Lines& lines, std::size_t at, FoundTiming& timing) {
  const Passage line(lines, at, 1);
  const std::optional<std::size_t> first = run_of_numbers(line, 10);
  if (!first || line.word(*first + 10) != "flags") return false;
  timing.mode = {{line.number(*first + 9, "clock") * 1e3},
                 line.positions(*first + 1),
                 line.positions(*first + 5)};
  line.read_flags(timing);
  return true;
}

bool read_modeline(const Lines& lines, std::size_t at, FoundTiming& timing) {
  std::string text(without_leaders(lines[at]));
  const std::string lower = lower_case(text);
  const std::size_t keyword = std::min(lower.find("modeline"), lower.find("--newmode"));
  if (keyword == std::string::npos && text.find_first_of("\"0123456789") != 0) return false;
  const Passage line(lines, at, 1);
  const std::optional<std::size_t> first = run_of_numbers(line, 9);
  if (keyword != std::string::npos) {
    text = "Modeline " + text.substr(keyword + (lower[keyword] == '-' ? 9 : 8));
    // MonInfo leads to it with dots, and others with a colon.
    text.erase(9, text.find_first_not_of(".:= ", 9) - 9);
    const bool numberless = !run_of_numbers(line, 2);
    if (numberless && !line.says("sync")) return false;  // the word, in a sentence
    if (numberless) throw MissingFigure{"numbers"};
    // A mailer may have wrapped it.
    const Passage next(lines, at + 1, 1);
    if (at + 1 < lines.size() && !line.says("vsync") && !next.says("\"") &&
        (first ? next.words().size() <= 2 && next.says("sync")
               : number_in(next.word(0)).has_value())) {
      text.append(" ").append(without_leaders(lines[at + 1]));
    }
  }
  const bool bare = first && *first <= 1 && line.words().size() <= 13 &&
                    !number_in(line.word(*first + 9)) && line.number(*first + 1, "width") > 99;
  if (keyword == std::string::npos && !bare) return false;
  text.resize(std::min({text.size(), text.find("*/"), text.find('`')}));
  try {
    timing.mode = parse_declared_modeline(text);
  } catch (const InputError& error) {
    timing.problem = error.what();
  }
  if (!contains(lower_case(text), "sync")) timing.assumed["polarity"] = kNoPolarity;
  // Xorg marks the preferred mode with a P: "(48.3 kHz eP)".
  timing.preferred = contains(lines[at], "P)");
  return true;
}

bool read_xrandr(const Lines& lines, std::size_t at, FoundTiming& timing) {
  if (!contains(lines[at], "(0x")) return false;
  const Passage head(lines, at, 1);
  const Passage all(lines, at, 3);
  const auto axis = [&](std::string_view active) {
    const std::size_t from = all.find(active);
    return axis_from_positions(all.after(active), all.after("start", from), all.after("end", from),
                               all.after("total", from));
  };
  timing.mode = {head.clock(), axis("width"), axis("height")};
  head.read_flags(timing);
  return true;
}

bool read_edid_decode(const Lines& lines, std::size_t at, FoundTiming& timing) {
  const Passage head(lines, at, 1);
  const std::size_t label = head.find("dtd");
  const bool numbered = number_in(head.word(label + 1)).has_value();
  const std::string size = head.word(label + (numbered ? 2 : 1));
  const std::size_t times = size.find('x');
  if (times == std::string::npos) return false;
  const auto width = number_in(size.substr(0, times));
  const auto height = number_in(size.substr(times + 1, size.find('i') - times - 1));
  if (!width || !height) return false;
  const Passage all(lines, at, 3);
  // With -X, a Modeline stands in place of the porches, and is read in its turn.
  if (Passage(lines, at, 2).says("modeline")) return false;
  const auto axis = [&](const std::string& letter, double active) {
    const int border = all.says(letter + "border") ? all.after(letter + "border") : 0;
    return Axis{as_size(active), all.after(letter + "front"), all.after(letter + "sync"),
                all.after(letter + "back") + 2 * border};
  };
  timing.mode = {head.clock(), axis("h", *width), axis("v", *height)};
  if (all.says("hpol p")) timing.mode.hsync = Polarity::kHigh;
  if (all.says("vpol p")) timing.mode.vsync = Polarity::kHigh;
  if (size.back() == 'i') timing.problem = kInterlacedProblem;
  return true;
}

// Detailed mode: Clock 69.300 MHz ... / ha hss hse ht hborder 0 / va vss vse vt vborder 0 / flags
bool read_old_edid_decode(const Lines& lines, std::size_t at, FoundTiming& timing) {
  const Passage all(lines, at, 4);
  timing.mode = {all.clock(), all.positions(all.find("hborder") - 4),
                 all.positions(all.find("vborder") - 4)};
  all.read_flags(timing);
  return true;
}

// In Xorg's log, h_sync is where the sync starts and v_blanking is the total.
bool read_xorg_log(const Lines& lines, std::size_t at, FoundTiming& timing) {
  const Passage all(lines, at, 3);
  if (!all.says("h_active")) return false;
  timing.mode = {all.clock(),
                 axis_from_positions(all.after("h_active"), all.after("h_sync"),
                                     all.after("h_sync_end"), all.after("h_blank_end")),
                 axis_from_positions(all.after("v_active"), all.after("v_sync"),
                                     all.after("v_sync_end"), all.after("v_blanking"))};
  timing.notes.emplace_back("Xorg's log rounds the clock to 0.1 MHz and gives no sync polarity.");
  timing.assumed["polarity"] = kNoPolarity;
  return true;
}

// geometry width height ... / timings period h_back h_front v_back v_front h_sync v_sync
bool read_fbset(const Lines& lines, std::size_t at, FoundTiming& timing) {
  const Passage head(lines, at, 1);
  if (head.word(0) != "geometry" || !number_in(head.word(1))) return false;
  std::size_t count = 2;
  while (count < 10 && !Passage(lines, at, count).says("mode")) ++count;
  const Passage all(lines, at, count);
  const auto figure = [&](std::size_t position) { return all.after("timings", 0, position); };
  if (figure(1) <= 0) {
    timing.problem = "its timings are zero: this frame buffer's driver does not report them";
    return true;
  }
  timing.mode = {{std::round(1e12 / figure(1))},
                 {all.after("geometry"), figure(3), figure(6), figure(2)},
                 {all.after("geometry", 0, 2), figure(5), figure(7), figure(4)}};
  if (all.says("hsync high")) timing.mode.hsync = Polarity::kHigh;
  if (all.says("vsync high")) timing.mode.vsync = Polarity::kHigh;
  if (all.says("laced true")) timing.problem = kInterlacedProblem;
  timing.notes.emplace_back("fbset gives the clock as a period in whole ps, so it is approximate.");
  return true;
}

// 800x480@60.02 33.000 800/116/20/84/- 480/21/4/34/- 60 (60.02) P|D
bool read_kmsprint(const Lines& lines, std::size_t at, FoundTiming& timing) {
  const Passage line(lines, at, 1);
  const auto is_axis = [](const std::string& word) {
    const Lines parts = split_at(word, '/');
    return (parts.size() == 4 || parts.size() == 5) && number_in(parts[0]) && number_in(parts[3]);
  };
  const std::vector<std::string>& words = line.words();
  const std::size_t first = std::find_if(words.begin(), words.end(), is_axis) - words.begin();
  if (first < 2 || first == words.size() || !contains(words[first - 2], "x")) return false;
  if (!is_axis(line.word(first + 1))) throw MissingFigure{"vertical figures"};
  const auto read = [&](const std::string& word, Axis& axis, Polarity& sync) {
    const Lines parts = split_at(word, '/');
    const auto figure = [&](std::size_t i) {
      if (!number_in(parts[i])) throw MissingFigure{"porches"};
      return as_size(*number_in(parts[i]));
    };
    axis = {figure(0), figure(1), figure(2), figure(3)};
    if (parts.back() == "+") sync = Polarity::kHigh;
    if (!is_one_of(parts.back(), {"+", "-"})) timing.assumed["polarity"] = kNoPolarity;
  };
  timing.mode.pixel_clock = {std::round(line.number(first - 1, "clock") * 1e6)};
  read(words[first], timing.mode.h, timing.mode.hsync);
  read(words[first + 1], timing.mode.v, timing.mode.vsync);
  timing.preferred = line.says(" p|");
  if (contains(words[first - 2], "i")) timing.problem = kInterlacedProblem;
  return true;
}

struct PrintedForm {
  const char* origin;
  std::string_view cue;  // in lower case, on the line at which the form starts
  bool (*read)(const Lines& lines, std::size_t at, FoundTiming& timing);
};

constexpr std::array<PrintedForm, 9> kPrintedForms = {{
    {"DRM log", "\"", read_drm_log},
    {"modetest", "flags:", read_modetest},
    {"xrandr", "mhz", read_xrandr},
    {"edid-decode", "dtd", read_edid_decode},
    {"edid-decode", "detailed mode:", read_old_edid_decode},
    {"Xorg log", "clock: ", read_xorg_log},
    {"fbset", "geometry", read_fbset},
    {"kmsprint", "/", read_kmsprint},
    {"Modeline", "", read_modeline},
}};

// The least that a timing's first line has, which spares most lines of a long log any more work.
bool may_start_timing(std::string_view line) {
  return line.size() >= 16 && line.size() <= kLongestPrintedLine &&
         line.find_first_of("0123456789") != std::string::npos;
}

}  // namespace

FoundTimings find_printed_timings(const Lines& lines) {
  FoundTimings timings;
  for (std::size_t at = 0; at < lines.size() && timings.size() < kMostTimings; ++at) {
    if (!may_start_timing(lines[at])) continue;
    const std::string line = lower_case(lines[at]);
    for (const PrintedForm& form : kPrintedForms) {
      if (!contains(line, form.cue)) continue;
      FoundTiming timing{
          {},
          form.origin,
          static_cast<long>(at + 1),
          contains(line, "preferred") || contains(line, "dtd 1:") ||
              (at > 0 && contains(lines[at - 1], "DTD 1:") && contains(line, "modeline"))};
      try {
        if (!form.read(lines, at, timing)) continue;
      } catch (const MissingFigure& missing) {
        timing.problem =
            "the " + timing.origin + " timing is truncated or lacks its " + missing.name;
      }
      timings.push_back(std::move(timing));
      break;
    }
  }
  return timings;
}

}  // namespace panelbench
