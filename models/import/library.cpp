#include "models/import/library.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <set>

#include "models/common/input_error.h"
#include "models/common/number.h"
#include "models/common/text.h"
#include "models/description/user_file.h"
#include "models/import/displays.h"
#include "models/import/import.h"
#include "models/pasted/pasted_text.h"

namespace panelbench {
namespace {

constexpr std::size_t kShortestStart = 5;
constexpr std::size_t kMostTimingsListed = 40;

using Entries = std::vector<const LibraryEntry*>;

std::string timing_key(const LibraryEntry& entry) {
  return entry.modeline + " " + describe(entry.link) + entry.foreign_link;
}

// The files are read afresh, so a stale index can hide a panel but never falsify one.
Display display_of_entry(const LibraryEntry& entry) {
  Displays displays = find_displays(read_user_file(entry.file), entry.file, false);
  const auto at = static_cast<std::size_t>(entry.display - 1);
  if (at >= displays.size() ||
      (displays.size() > 1 && (names_of(displays[at]).empty() ||
                               trim(printable(names_of(displays[at])[0])) != entry.names[0]))) {
    throw InputError(printable(entry.file), "the file has changed since it was indexed; touch it");
  }
  return std::move(displays[at]);
}

// One for each timing. A panel file comes first, since it has a person's limits.
std::vector<LibraryModel> by_timing(Entries entries) {
  std::stable_partition(entries.begin(), entries.end(),
                        [](const LibraryEntry* entry) { return entry->display == 0; });
  std::vector<LibraryModel> models;
  std::map<std::string, std::size_t> places;
  for (const LibraryEntry* entry : entries) {
    // Two panel files may differ in their limits alone.
    const bool apart = entry->display == 0 && places.count(timing_key(*entry)) != 0;
    const auto [place, is_new] =
        places.emplace(apart ? entry->file : timing_key(*entry), models.size());
    if (is_new) models.push_back({entry, 0});
    ++models[place->second].count;
  }
  return models;
}

std::string timing_list(const std::vector<LibraryModel>& models) {
  std::string list;
  for (std::size_t i = 0; i < std::min(models.size(), kMostTimingsListed); ++i) {
    const LibraryEntry& entry = *models[i].entry;
    list +=
        fmt::format("\n  {}  {}: {}; {}; {}{}", i + 1, entry.names[0], describe(mode_of(entry)),
                    entry.foreign_link.empty() ? describe(entry.link) : entry.foreign_link,
                    printable(entry.file),
                    models[i].count > 1 ? fmt::format(" and {} more", models[i].count - 1) : "");
  }
  if (models.size() > kMostTimingsListed)
    list += fmt::format("\n  and so on, to {}", models.size());
  return list;
}

void name_the_file(const std::string& file, Display& driver) {
  const auto mend = [&](std::string& place) {
    if (starts_with(place, "line ")) place.insert(0, file + ", ");
  };
  PanelFacts& facts = driver.facts;
  for (std::string* basis : {&facts.bus.basis, &facts.mapping.basis, &facts.bits_per_colour.basis,
                             &facts.size_mm.basis}) {
    mend(*basis);
  }
  for (auto& step : facts.power) mend(step.second.ms.source);
  for (auto& figure : facts.provenance.stated) mend(figure.second);
  for (FoundTiming& timing : driver.timings) {
    mend(timing.place);
    timing.line = 0;
  }
}

// The driver describes the panel, and the tree the board's end of the cable.
void complete_from_driver(Display driver, const std::string& file, Display& display) {
  name_the_file(file, driver);
  const Fact<LvdsMapping>& sent = display.facts.mapping;
  if (sent.stated && driver.facts.mapping.stated && sent.value != driver.facts.mapping.value) {
    display.notes.push_back(
        fmt::format("The tree has {} ({}), but the panel's driver has {}, which is used.",
                    name_of(*sent.value), sent.basis, name_of(*driver.facts.mapping.value)));
  }
  driver.facts.fall_back_on(display.facts);
  display.facts = driver.facts;
  display.notes.push_back(fmt::format(
      "{} in the library's {} gives {}.", driver.name.empty() ? "The driver" : driver.name, file,
      display.timings.empty() ? "the timing, and more" : "what the tree does not"));
  display.notes.insert(display.notes.end(), driver.notes.begin(), driver.notes.end());
  if (!display.timings.empty()) return;
  display.timings = driver.timings;
  display.problem = driver.problem;
}

}  // namespace

std::optional<std::string> library_path(const ImportOptions& options) {
  const char* variable = std::getenv("PANELBENCH_LIBRARY");
  if (options.library || variable == nullptr || *variable == 0) return options.library;
  return variable;
}

std::vector<std::string> keys_of(const std::vector<std::string>& names) {
  std::vector<std::string> keys;
  for (const std::string& name : names) {
    keys.push_back(letters_and_digits_of(name));
    // "auo,b101aw03" and "auo_b101aw03"
    const std::size_t end = name.find_first_not_of("abcdefghijklmnopqrstuvwxyz");
    if (end > 0 && end < name.size() && (name[end] == ',' || name[end] == '_')) {
      keys.push_back(letters_and_digits_of(name.substr(end)));
    }
  }
  keys.erase(std::remove(keys.begin(), keys.end(), ""), keys.end());
  return keys;
}

std::vector<LibraryModel> Library::search(const std::vector<std::string>& words) const {
  std::map<std::string, LibraryModel> models;
  for (const LibraryEntry& entry : entries_) {
    if (entry.modeline.empty()) continue;
    const std::vector<std::string> figures = split_words(entry.modeline);
    const std::string all = join(keys_of(entry.names), " ") + " " +
                            letters_and_digits_of(entry.maker) + " " +
                            (figures.size() > 5 ? figures[1] + "x" + figures[5] : "");
    const auto is_there = [&](const std::string& word) {
      return contains(all, letters_and_digits_of(word));
    };
    if (!std::all_of(words.begin(), words.end(), is_there)) continue;
    const std::string key = lower_case(entry.names[0]) + '\0' + timing_key(entry);
    ++models.try_emplace(key, LibraryModel{&entry, 0}).first->second.count;
  }
  std::vector<LibraryModel> found;
  found.reserve(models.size());
  for (const auto& model : models) found.push_back(model.second);
  return found;
}

void Library::refuse_unknown(const std::string& name) const {
  constexpr std::size_t kMostSuggested = 6;
  const std::string wanted = letters_and_digits_of(name);
  std::set<std::string> all;
  for (const Panel& panel : builtin_panels()) all.insert(panel.name);
  std::map<std::size_t, std::set<std::string>> by_shared_start;
  for (const LibraryEntry& entry : entries_) {
    all.insert(entry.names[0]);
    for (const std::string& key : keys_of(entry.names)) {
      const std::size_t shared =
          contains(key, wanted)
              ? wanted.size()
              : std::mismatch(key.begin(), key.end(), wanted.begin(), wanted.end()).first -
                    key.begin();
      if (shared >= kShortestStart) by_shared_start[shared].insert(entry.names[0]);
    }
  }
  std::vector<std::string> near;
  for (auto group = by_shared_start.rbegin(); group != by_shared_start.rend(); ++group) {
    for (const std::string& one : group->second) {
      if (near.size() < kMostSuggested && std::count(near.begin(), near.end(), one) == 0)
        near.push_back(one);
    }
  }
  throw InputError(
      fmt::format("{}\nThe library {} has {} entries{}. `panels --library` searches them.",
                  unknown_name("panel or file", name, {all.begin(), all.end()}), printable(path_),
                  entries_.size(), near.empty() ? "" : ", among them " + join(near, ", ")));
}

Panel Library::panel_named(const std::string& name, const ImportOptions& options) const {
  const std::string wanted = letters_and_digits_of(name);
  Entries whole;
  Entries started;
  Entries unusable;
  for (const LibraryEntry& entry : entries_) {
    const std::vector<std::string> keys = keys_of(entry.names);
    const auto is_started = [&](const std::string& key) { return starts_with(key, wanted); };
    if (std::count(keys.begin(), keys.end(), wanted) > 0) {
      (entry.modeline.empty() ? unusable : whole).push_back(&entry);
    } else if (wanted.size() >= kShortestStart && !entry.modeline.empty() &&
               std::any_of(keys.begin(), keys.end(), is_started)) {
      started.push_back(&entry);
    }
  }
  const std::vector<LibraryModel> models = by_timing(!whole.empty()      ? whole
                                                     : !unusable.empty() ? Entries{unusable[0]}
                                                                         : started);
  if (models.empty()) refuse_unknown(name);
  const std::size_t number =
      parse_number<std::size_t>(options.display.value_or(models.size() == 1 ? "1" : ""))
          .value_or(0);
  if (number < 1 || number > models.size()) {
    const bool listable = !models[0].entry->modeline.empty();
    throw InputError(fmt::format("{} has {} timing{} in the library; `--display N` picks one:{}",
                                 printable(name.substr(0, 80)), models.size(),
                                 models.size() == 1 ? "" : "s",
                                 listable ? timing_list(models) : ""));
  }
  const LibraryEntry& entry = *models[number - 1].entry;
  const std::string file = printable(entry.file);
  std::string note =
      fmt::format("{} is taken from the library: {} in {}.", printable(name), entry.names[0], file);
  if (whole.empty() && unusable.empty())
    note += " Its name only starts so: check that it is your model.";
  ImportOptions rest = options;
  rest.display.reset();
  if (entry.display != 0) return import_display(display_of_entry(entry), file, rest, {note});
  Panel panel = panel_from_bytes(read_user_file(entry.file), file, rest);
  panel.notes.insert(panel.notes.begin(), note);
  return panel;
}

std::optional<std::pair<Display, std::string>> Library::driver_for(
    const std::string& compatible) const {
  for (const LibraryEntry& entry : entries_) {
    if (entry.display == 0 || entry.modeline.empty() || !ends_with(entry.file, ".c") ||
        std::count(entry.names.begin(), entry.names.end(), compatible) == 0) {
      continue;
    }
    return std::pair(display_of_entry(entry),
                     printable(entry.file.substr(entry.file.rfind('/') + 1)));
  }
  return std::nullopt;
}

void complete_from_library(Displays& displays, const ImportOptions& options) {
  const std::optional<std::string> path = library_path(options);
  std::optional<Library> library;
  for (Display& display : displays) {
    if (!path || display.compatibles.empty()) continue;
    if (!library) library.emplace(*path);
    // The first names the model, and any others what it is like.
    std::optional<std::pair<Display, std::string>> driver;
    for (const std::string& compatible : display.compatibles) {
      if (!driver) driver = library->driver_for(compatible);
    }
    if (driver) {
      complete_from_driver(driver->first, driver->second, display);
    } else if (display.timings.empty()) {
      display.problem = fmt::format(
          "this device tree only names its panel, {}, and no driver in the library has a timing "
          "for "
          "it; import the panel's EDID or datasheet",
          display.compatibles[0]);
    }
  }
}

}  // namespace panelbench
