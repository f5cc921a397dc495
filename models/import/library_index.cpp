#include "models/import/library_index.h"

#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <unordered_map>

#include "models/common/input_error.h"
#include "models/common/number.h"
#include "models/common/text.h"
#include "models/description/mode_bounds.h"
#include "models/description/user_file.h"
#include "models/import/displays.h"
#include "models/import/import.h"
#include "models/pasted/pasted_text.h"

namespace panelbench {
namespace {

namespace fs = std::filesystem;

// Raise the number when a reader comes to find other panels or names in the same file.
constexpr const char* kIndexHeading = "panelbench library index 1";
constexpr std::size_t kMostLibraryFiles = 500'000;
constexpr off_t kLargestLibraryFile = 1 << 20;

struct LibraryFile {
  std::string path;
  std::string stamp;  // its size and time
};

std::optional<LibraryFile> library_file(const std::string& path, off_t largest) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode) || status.st_size > largest ||
      path.find_first_of("\t\n") != std::string::npos) {
    return std::nullopt;
  }
  return LibraryFile{
      path, fmt::format("{} {}.{}", status.st_size, status.st_mtim.tv_sec, status.st_mtim.tv_nsec)};
}

std::vector<LibraryFile> files_under(const fs::path& root) {
  if (const auto only = library_file(root, kLargestDescription)) return {*only};
  std::error_code error;
  const fs::path drivers = root / "drivers/gpu/drm/panel";
  fs::recursive_directory_iterator walk(fs::is_directory(drivers, error) ? drivers : root,
                                        fs::directory_options::skip_permission_denied, error);
  std::vector<LibraryFile> files;
  for (; !error && walk != fs::recursive_directory_iterator(); walk.increment(error)) {
    const std::string& path = walk->path().native();
    if (path[path.rfind('/') + 1] == '.') {
      walk.disable_recursion_pending();
    } else if (auto file = library_file(path, kLargestLibraryFile)) {
      files.push_back(std::move(*file));
    }
    if (files.size() > kMostLibraryFiles) {
      throw InputError(printable(root.string()),
                       fmt::format("a library may have {} files at the most", kMostLibraryFiles));
    }
  }
  if (error)
    throw InputError(printable(root.string()), "cannot read the library: " + error.message());
  std::sort(files.begin(), files.end(),
            [](const LibraryFile& a, const LibraryFile& b) { return a.path < b.path; });
  return files;
}

// The entry as the index has it: fields after tabs, with the names last.
std::string entry_fields(int display, const Panel* panel, const std::vector<std::string>& names) {
  const Link link = panel != nullptr ? panel->link : Link();
  std::string fields = fmt::format("\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}", display,
                                   panel != nullptr ? printable(panel->maker) : "",
                                   panel != nullptr ? modeline_of(panel->mode) : "",
                                   name_of(link.kind), link.bits_per_colour, name_of(link.mapping),
                                   name_of(link.rate), panel != nullptr && panel->link_inferred,
                                   panel != nullptr ? printable(panel->foreign_link) : "");
  for (const std::string& name : names) fields += "\t" + printable(name);
  return fields;
}

std::optional<LibraryEntry> entry_from(const std::string& file, std::string_view fields) {
  const Lines at = split_at(fields, '\t');
  if (at.size() < 11) return std::nullopt;
  try {
    return LibraryEntry{file,
                        parse_number<int>(at[1]).value_or(0),
                        {at.begin() + 10, at.end()},
                        std::string(at[2]),
                        std::string(at[3]),
                        {parse_link_kind(at[4]), at[5] == "8" ? 8 : 6, parse_lvds_mapping(at[6]),
                         parse_link_rate(at[7])},
                        at[8] == "true",
                        std::string(at[9])};
  } catch (const InputError&) {
    return std::nullopt;
  }
}

// A library has other files too, so one that cannot be read is no error.
std::vector<std::string> entries_in(const std::string& path) {
  std::vector<std::string> entries;
  const std::string stem = fs::path(path).stem();
  try {
    const std::string bytes = read_user_file(path);
    if (is_panel_file(bytes, path)) {
      const Panel panel = panel_from_bytes(bytes, path);
      return {entry_fields(0, &panel, {panel.name, stem})};
    }
    const Displays displays = find_displays(bytes, path, false);
    for (std::size_t i = 0; i < displays.size(); ++i) {
      std::vector<std::string> names = names_of(displays[i]);
      if (displays.size() == 1) names.push_back(stem);
      if (names.empty()) continue;
      std::optional<Panel> panel;
      try {
        panel = import_display(displays[i], path, {}, {});
      } catch (const InputError&) {
        if (displays[i].name.empty()) continue;
      }
      entries.push_back(entry_fields(static_cast<int>(i + 1), panel ? &*panel : nullptr, names));
    }
  } catch (const InputError&) {
    return {};
  }
  return entries;
}

// Empty if the user has no cache folder.
fs::path index_path(const fs::path& root) {
  const std::string name =
      fmt::format("library-{:016x}.tsv", std::hash<std::string>()(root.string()));
  for (const auto& [variable, below] : {std::pair("PANELBENCH_CACHE", ""),
                                        {"XDG_CACHE_HOME", "panelbench"},
                                        {"HOME", ".cache/panelbench"}}) {
    const char* folder = std::getenv(variable);
    if (folder != nullptr && *folder != 0) return fs::path(folder) / below / name;
  }
  return {};
}

// A line names a file and its stamp, and those after it that start with a tab are its entries.
using Index = std::unordered_map<std::string, std::vector<std::string>>;

Index read_index(const fs::path& path) {
  Index index;
  std::ifstream file(path);
  std::string line;
  if (!std::getline(file, line) || line != kIndexHeading) return index;
  std::vector<std::string>* entries = nullptr;
  while (std::getline(file, line)) {
    if (line == "end") return index;
    if (!starts_with(line, "\t")) {
      entries = &index[line];
    } else if (entries != nullptr) {
      entries->push_back(line);
    }
  }
  return {};
}

// Where it cannot be written, the next look-up is only slower.
void write_index(const fs::path& path, const std::string& text) {
  std::error_code ignored;
  fs::create_directories(path.parent_path(), ignored);
  const fs::path draft = fmt::format("{}.{}", path.string(), getpid());
  std::ofstream(draft) << kIndexHeading << '\n' << text << "end\n";
  fs::rename(draft, path, ignored);
}

}  // namespace

Mode mode_of(const LibraryEntry& entry) {
  std::vector<std::string> words = split_words(entry.modeline);
  words.resize(11);
  const auto at = [&](int i) { return as_size(number_in(words[i]).value_or(0)); };
  return {{std::round(number_in(words[0]).value_or(0) * 1e6)},
          axis_from_positions(at(1), at(2), at(3), at(4)),
          axis_from_positions(at(5), at(6), at(7), at(8)),
          words[9] == "+hsync" ? Polarity::kHigh : Polarity::kLow,
          words[10] == "+vsync" ? Polarity::kHigh : Polarity::kLow};
}

std::vector<std::string> names_of(const Display& display) {
  std::vector<std::string> names;
  const auto add = [&](const std::string& name) {
    if (!name.empty() && std::count(names.begin(), names.end(), name) == 0) names.push_back(name);
  };
  add(display.name);
  for (const std::string& alias : display.aliases) add(alias);
  return names;
}

std::vector<LibraryEntry> index_library(const fs::path& path) {
  std::error_code error;
  const fs::path root = fs::canonical(path, error);
  if (error)
    throw InputError(printable(path.string()), "cannot read the library: " + error.message());
  const fs::path saved = index_path(root);
  Index index = read_index(saved);
  const std::vector<LibraryFile> files = files_under(root);
  bool changed = files.size() != index.size();
  std::string text;
  std::vector<LibraryEntry> entries;
  for (const LibraryFile& file : files) {
    const auto [known, is_new] = index.try_emplace(file.path + "\t" + file.stamp);
    if (is_new) known->second = entries_in(file.path);
    changed = changed || is_new;
    text.append(known->first) += '\n';
    for (const std::string& fields : known->second) {
      text.append(fields) += '\n';
      if (auto entry = entry_from(file.path, fields)) entries.push_back(std::move(*entry));
    }
  }
  if (changed && !saved.empty()) write_index(saved, text);
  return entries;
}

}  // namespace panelbench
