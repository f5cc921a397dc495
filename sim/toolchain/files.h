#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace panelbench {

// File names without a folder, and their text.
using FileSet = std::map<std::string, std::string>;

// Whether a name is safe in a tool's script and on its command line.
bool is_plain_name(std::string_view name);
// The same, made from any text.
std::string plain_name(std::string_view text);

// All of these throw InputError.
std::string read_small_file(const std::filesystem::path& path, std::size_t most_bytes = 1 << 28);
std::vector<std::filesystem::path> sorted_entries(const std::filesystem::path& folder);
// Adds the files directly in `folder` that have one of the extensions, in place of any namesakes.
void add_files(FileSet& files, const std::filesystem::path& folder,
               const std::vector<std::string>& extensions);

// Sixteen hex digits that change with any name or text.
std::string fingerprint(const FileSet& files);

// A folder in the cache that is this process's alone for as long as the object lives. It starts
// with the given files and nothing else, and stays behind, for its logs.
class WorkFolder {
 public:
  WorkFolder(const std::string& name, const FileSet& files);
  ~WorkFolder();
  WorkFolder(const WorkFolder&) = delete;
  WorkFolder& operator=(const WorkFolder&) = delete;

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
  int lock_ = -1;
};

}  // namespace panelbench
