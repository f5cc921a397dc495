#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace panelbench {

using Path = std::filesystem::path;

// Finds the files that a project names. It was often made on Windows, and in another folder.
class ProjectTree {
 public:
  void add_root(const Path& folder);

  // All files under the roots, but for hidden ones and the tools' own working folders.
  // Throws InputError for a tree that is too large to be one project.
  const std::vector<Path>& files() const;

  // `name` from `folder`, in any letter case and with either slash; or else from a root; or else
  // the file of that name whose path ends most like it. Throws InputError if two differ and fit
  // equally.
  std::optional<Path> find(const std::string& name, const Path& folder) const;

  // 0 for a file that looks like part of the design, and more for a test bench, a stub, an old copy
  // or a tool's product. Only the part of the path below a root counts.
  int doubt(const Path& file) const;

  // The path from a root, for messages.
  std::string shown(const Path& file) const;

 private:
  std::vector<Path> roots_;
  mutable std::optional<std::vector<Path>> files_;
};

// The path as written, in any letter case and with either slash, if it is there.
std::optional<Path> existing_path(const std::string& name, const Path& folder);

std::string extension_of(const Path& file);  // in lower case, with its dot
bool is_verilog(const Path& file);
bool is_vhdl(const Path& file);
bool is_constraint(const Path& file);

// A source in any usual encoding, as UTF-8.
std::string read_source(const Path& file);

}  // namespace panelbench
