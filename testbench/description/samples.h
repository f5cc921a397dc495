#pragma once

#include <fmt/core.h>

#include <string>

#include "models/description/mode_bounds.h"
#include "models/edid/edid.h"
#include "models/import/panel_catalogue.h"
#include "testbench/support/support.h"

namespace panelbench {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

inline std::string builtin_file(const std::string& name) {
  return file_contents(source_folder() / "models/panels" / (name + ".toml"));
}

// With every `from` replaced, of which there must be one.
inline std::string replaced(std::string text, const std::string& from, const std::string& to) {
  EXPECT_THAT(text, HasSubstr(from));
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

inline Panel panel_in(const std::string& bytes, const ImportOptions& options = {}) {
  return panel_from_bytes(bytes, "in", options);
}

inline std::string refusal_of(const std::string& bytes, const ImportOptions& options = {}) {
  return refusal([&] { panel_in(bytes, options); });
}

inline std::string as_text(const EdidBytes& bytes) { return {bytes.begin(), bytes.end()}; }

inline EdidBytes with_checksums(EdidBytes bytes) {
  for (std::size_t start = 0; start < bytes.size(); start += kEdidBlock) {
    bytes[start + kEdidBlock - 1] = edid_checksum(bytes, start);
  }
  return bytes;
}

inline EdidBytes with_extension(EdidBytes bytes, const EdidBytes& start_of_block) {
  ++bytes[kEdidExtensionCount];
  bytes.insert(bytes.end(), start_of_block.begin(), start_of_block.end());
  bytes.resize(kEdidBlock * (1 + bytes[kEdidExtensionCount]));
  return with_checksums(bytes);
}

// `row` is formatted with the row's offset and its bytes, `byte` with each byte.
inline std::string dumped(const EdidBytes& bytes, const std::string& row = "{1}\n",
                          const std::string& byte = "{:02x} ", std::size_t width = 16) {
  std::string text;
  for (std::size_t start = 0; start < bytes.size(); start += width) {
    std::string cells;
    for (std::size_t i = start; i < std::min(start + width, bytes.size()); ++i) {
      cells += fmt::format(byte, bytes[i]);
    }
    text += fmt::format(row, start, cells);
  }
  return text;
}

// A file as people and their programs save it, each with a name.
std::vector<std::pair<std::string, std::string>> as_people_save(const std::string& text);

}  // namespace panelbench
