#pragma once

#include <optional>
#include <string>
#include <vector>

#include "models/import/library_index.h"
#include "models/import/panel_catalogue.h"

namespace panelbench {

// --library, or else $PANELBENCH_LIBRARY.
std::optional<std::string> library_path(const ImportOptions& options);

// What names are compared by: their letters and digits, with and without a maker before them.
std::vector<std::string> keys_of(const std::vector<std::string>& names);

// Entries with one name, timing and link, such as dumps of many units of a model.
struct LibraryModel {
  const LibraryEntry* entry;  // the first of them
  int count = 1;
};

// A user's collection of panel files or EDIDs, or a Linux source tree.
class Library {
 public:
  explicit Library(const std::string& path) : path_(path), entries_(index_library(path)) {}

  // Those with a usable timing whose names hold all of the words, by name.
  std::vector<LibraryModel> search(const std::vector<std::string>& words) const;

  // By its whole name, or else by the start of it. Of several timings `options.display` must pick
  // one. Throws InputError.
  Panel panel_named(const std::string& name, const ImportOptions& options) const;

  // What a driver says of a device tree's `compatible`, and the name of the driver's file.
  std::optional<std::pair<Display, std::string>> driver_for(const std::string& compatible) const;

 private:
  [[noreturn]] void refuse_unknown(const std::string& name) const;

  std::string path_;
  std::vector<LibraryEntry> entries_;
};

// Adds what the library's drivers know to the displays that a device tree names.
void complete_from_library(Displays& displays, const ImportOptions& options);

}  // namespace panelbench
