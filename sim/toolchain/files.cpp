#include "sim/toolchain/files.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <fstream>

#include "models/common/input_error.h"
#include "sim/io/output_file.h"
#include "sim/toolchain/data_folder.h"

namespace panelbench {

std::string plain_name(std::string_view text) {
  constexpr std::size_t kLongest = 64;
  std::string name(text.empty() ? "_" : text.substr(0, kLongest));
  for (char& letter : name) {
    const bool mark = (letter == '-' || letter == '.') && &letter != name.data();
    if (!mark && std::isalnum(static_cast<unsigned char>(letter)) == 0) letter = '_';
  }
  return name;
}

bool is_plain_name(std::string_view name) { return plain_name(name) == name; }

std::string read_small_file(const std::filesystem::path& path, std::size_t most_bytes) {
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(path, error);
  if (error) throw InputError(path, "cannot read: " + error.message());
  if (size > most_bytes) throw InputError(path, fmt::format("larger than {} bytes", most_bytes));
  std::string text(size, '\0');
  if (!std::ifstream(path, std::ios::binary).read(text.data(), size)) {
    throw InputError(path, fmt::format("cannot read: {}", std::strerror(errno)));
  }
  return text;
}

std::vector<std::filesystem::path> sorted_entries(const std::filesystem::path& folder) {
  std::error_code error;
  std::vector<std::filesystem::path> entries(std::filesystem::directory_iterator(folder, error),
                                             {});
  if (error) throw InputError(folder, "cannot list: " + error.message());
  std::sort(entries.begin(), entries.end());
  return entries;
}

void add_files(FileSet& files, const std::filesystem::path& folder,
               const std::vector<std::string>& extensions) {
  for (const std::filesystem::path& path : sorted_entries(folder)) {
    const std::string name = path.filename();
    const bool wanted = std::count(extensions.begin(), extensions.end(), path.extension()) > 0;
    if (!wanted || name.front() == '.') continue;
    if (!is_plain_name(name)) {
      throw InputError(path, "a source's name may hold only letters, digits, '_', '-' and '.'");
    }
    files[name] = read_small_file(path);
  }
}

std::string fingerprint(const FileSet& files) {
  std::string all;
  for (const auto& [name, text] : files) all += fmt::format("{} {}\n{}", name, text.size(), text);
  return fmt::format("{:016x}", std::hash<std::string>()(all));
}

WorkFolder::WorkFolder(const std::string& name, const FileSet& files)
    : path_(cache_folder() / "work" / plain_name(name)) {
  std::error_code error;
  std::filesystem::create_directories(path_, error);
  lock_ = open(path_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (lock_ < 0) throw InputError(path_, "cannot make the folder: " + error.message());
  try {
    if (flock(lock_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
      fmt::print(stderr, "Waiting for another panelbench to leave {}\n", path_.string());
      flock(lock_, LOCK_EX);
    }
    for (const auto& stale : sorted_entries(path_)) std::filesystem::remove_all(stale);
    for (const auto& [file, text] : files) write_file(path_ / file, text);
  } catch (...) {
    close(lock_);
    throw;
  }
}

WorkFolder::~WorkFolder() { close(lock_); }

}  // namespace panelbench
