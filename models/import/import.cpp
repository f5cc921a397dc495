#include "models/import/import.h"

#include <fmt/core.h>

#include <algorithm>

#include "models/common/input_error.h"
#include "models/common/number.h"
#include "models/common/text.h"
#include "models/import/displays.h"
#include "models/import/library.h"
#include "models/import/panel_assembly.h"
#include "models/import/refusals.h"
#include "models/pasted/pasted_text.h"
#include "models/sources/connectors.h"

namespace panelbench {
namespace {

constexpr std::size_t kMostListed = 12;

[[noreturn]] void refuse_import(const std::string& file, long line, const std::string& cause) {
  if (line == 0) throw InputError(file, cause);
  throw InputError(file, line, cause);
}

std::string title_of(const Display& display) {
  if (display.name.empty() && display.connector.empty()) {
    const bool aliased = !display.aliases.empty() && !display.aliases[0].empty();
    return aliased ? display.aliases[0] : fmt::format("unnamed, at line {}", display.line);
  }
  if (display.name.empty()) return display.connector;
  return display.connector.empty() ? display.name : display.name + " on " + display.connector;
}

std::string title_of(const FoundTiming& timing) {
  const std::string origin = timing.name.empty() ? timing.origin : timing.name;
  if (!timing.problem.empty()) return origin + ", unusable";
  return fmt::format("{}@{:.4g} from {}{}", size_text(timing.mode), timing.mode.frame_rate().value,
                     origin, timing.preferred ? ", preferred" : "");
}

template <typename Item>
std::string numbered_list(const std::vector<Item>& items) {
  std::vector<std::string> titles;
  for (std::size_t i = 0; i < std::min(items.size(), kMostListed); ++i) {
    titles.push_back(fmt::format("{} ({})", i + 1, title_of(items[i])));
  }
  if (items.size() > kMostListed) titles.push_back(fmt::format("up to {}", items.size()));
  return join(titles, ", ");
}

// The first of the items that score highest. An item that scores below zero is no match.
template <typename Item, typename Score>
const Item& pick(const std::vector<Item>& items, const char* kind,
                 const std::optional<std::string>& wanted, Score score, const std::string& file,
                 std::vector<std::string>& notes) {
  const double number = number_in(wanted.value_or("")).value_or(0);
  const bool by_number = number >= 1 && number <= items.size() && number == std::floor(number);
  const auto chosen =
      by_number ? items.begin() + (as_size(number) - 1)
                : std::max_element(items.begin(), items.end(), [&](const Item& a, const Item& b) {
                    return score(a) < score(b);
                  });
  if (!by_number && score(*chosen) < 0) {
    throw InputError(file, fmt::format("no {} matches '{}'; it has {}", kind,
                                       printable(wanted.value_or("")), numbered_list(items)));
  }
  if (items.size() > 1) {
    notes.push_back(fmt::format("Picked {0} {1} of {2}. `import --{0} N` picks from {3}.", kind,
                                chosen - items.begin() + 1, items.size(), numbered_list(items)));
  }
  return *chosen;
}

double match_score(const Display& display, const std::string& wanted) {
  const std::string name = lower_case(wanted);
  if (name.empty()) return -1;
  const double usable = display.problem.empty() ? 1 : 0;
  if (name == lower_case(display.connector) || name == lower_case(display.name)) return 2 + usable;
  const std::vector<std::string> keys = keys_of(names_of(display));
  return std::count(keys.begin(), keys.end(), letters_and_digits_of(name)) > 0 ? usable : -1;
}

double display_score(const Display& display, const std::optional<std::string>& wanted) {
  if (wanted) return match_score(display, *wanted);
  if (!display.doubt.empty()) return 0;
  if (is_built_in_connector(display.connector)) return 6;
  if (display.like_a_monitor) return 1;
  if (!display.connector.empty()) return 2;
  if (display.switched_off) return 3;
  // A damaged EDID may well be the panel's, and a monitor in its place would mislead.
  return display.problem.empty() ? 5 : 4;
}

double timing_score(const FoundTiming& timing, const std::optional<std::string>& wanted) {
  if (!wanted) return timing.preferred ? 2 : timing.problem.empty() ? 1 : 0;
  const std::string text = lower_case(*wanted);
  if (!text.empty() && text == lower_case(timing.name)) return 1;
  const std::size_t at = text.find('@');
  if (!timing.problem.empty() || text.substr(0, at) != size_text(timing.mode)) return -1;
  if (at == std::string::npos) return timing.preferred ? 1 : 0;
  const double rate = number_in(text.substr(at + 1)).value_or(-1);
  return 1 - std::abs(timing.mode.frame_rate().value - rate);
}

// In source code, --mode alone may pick a timing of any display. Its number then counts them all.
ImportOptions with_display_of_mode(const Displays& displays, ImportOptions options) {
  const auto is_from_tool = [](const Display& one) {
    return !one.connector.empty() || !one.edid.empty();
  };
  if (!options.mode || options.display || displays.size() < 2 ||
      std::any_of(displays.begin(), displays.end(), is_from_tool)) {
    return options;
  }
  const Display& usual =
      *std::max_element(displays.begin(), displays.end(), [](const Display& a, const Display& b) {
        return display_score(a, std::nullopt) < display_score(b, std::nullopt);
      });
  const auto matches = [&](const FoundTiming& timing) {
    return timing_score(timing, options.mode) >= 0;
  };
  const auto has_it = [&](const Display& one) {
    return std::any_of(one.timings.begin(), one.timings.end(), matches);
  };
  auto number = parse_number<std::size_t>(*options.mode);
  if (number ? *number <= usual.timings.size() : has_it(usual)) return options;
  for (std::size_t i = 0; i < displays.size(); ++i) {
    if (number ? *number <= displays[i].timings.size() : has_it(displays[i])) {
      options.display = std::to_string(i + 1);
      if (number) options.mode = std::to_string(*number);
      break;
    }
    if (number) *number -= displays[i].timings.size();
  }
  return options;
}

void note_builtin_twin(Panel& panel) {
  if (const Panel* twin = find_builtin_panel(panel.name)) {
    panel.notes.push_back(fmt::format(
        "The built-in panel {} has this model's link and datasheet limits.", twin->name));
  }
}

}  // namespace

Panel import_display(const Display& display, const std::string& file, const ImportOptions& options,
                     std::vector<std::string> notes) {
  const auto refuse = [&](long line, const std::string& cause) {
    refuse_import(file, line, notes.empty() ? cause : cause + "\n" + join(notes, "\n"));
  };
  if (!display.doubt.empty() && !options.display) {
    refuse(display.line, display.doubt + ". `--display N` takes it all the same");
  }
  if (!display.problem.empty()) refuse(display.line, display.problem);
  const FoundTiming& timing = pick(
      display.timings, "mode", options.mode,
      [&](const FoundTiming& one) { return timing_score(one, options.mode); }, file, notes);
  if (!timing.problem.empty()) {
    refuse(timing.line, timing.line == 0 && !timing.place.empty()
                            ? timing.place + ": " + timing.problem
                            : timing.problem);
  }
  Panel panel = assemble_panel(display, timing, options.link);
  panel.notes.insert(panel.notes.begin(), notes.begin(), notes.end());
  note_builtin_twin(panel);
  return panel;
}

Panel import_panel(std::string_view bytes, const std::string& file, const ImportOptions& given) {
  Displays displays = find_displays(bytes, file, given.ignore_checksum);
  if (displays.empty()) throw InputError(file, why_no_display(bytes));
  complete_from_library(displays, given);
  const ImportOptions options = with_display_of_mode(displays, given);
  std::vector<std::string> notes;
  const Display& display = pick(
      displays, "display", options.display,
      [&](const Display& one) { return display_score(one, options.display); }, file, notes);
  return import_display(display, file, options, std::move(notes));
}

}  // namespace panelbench
