#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "models/pasted/found_display.h"

namespace panelbench {

// One panel of a library, with as much of it as a list needs.
struct LibraryEntry {
  std::string file;
  int display = 0;                 // among the file's, from 1; 0 for a panel file
  std::vector<std::string> names;  // its own comes first
  std::string maker;
  std::string modeline;  // empty if the file has no usable timing for it
  Link link;
  bool link_inferred = false;
  std::string foreign_link;
};

Mode mode_of(const LibraryEntry& entry);

// Its name, and the others by which it may be asked for.
std::vector<std::string> names_of(const Display& display);

// The panels in a file, in a folder and those below it, or in the panel drivers of a Linux tree.
// An index in the cache folder spares reading the files that have not changed. Throws InputError.
std::vector<LibraryEntry> index_library(const std::filesystem::path& path);

}  // namespace panelbench
