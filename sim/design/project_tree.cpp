#include "sim/design/project_tree.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <set>
#include <tuple>

#include "models/common/input_error.h"
#include "models/common/text.h"
#include "models/description/user_file.h"
#include "sim/toolchain/files.h"

namespace panelbench {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kMostTreeEntries = 100000;
constexpr std::size_t kLargestSource = 64 << 20;

bool is_working_folder(const Path& folder) {
  static const std::set<std::string> kNames = {
      "db",  "incremental_db", "greybox_tmp", "obj_dir",      "isim",      "_xmsgs",
      "xst", "netgen",         "syn_results", "node_modules", "cmakefiles"};
  static const std::set<std::string> kEndings = {".runs", ".cache", ".sim", ".sdk", ".hw"};
  return kNames.count(lower_case(folder.filename().string())) > 0 ||
         kEndings.count(extension_of(folder)) > 0;
}

std::vector<std::string> words_of_path(const std::string& path) {
  std::string letters = lower_case(path);
  std::replace_if(
      letters.begin(), letters.end(),
      [](unsigned char letter) { return std::isalpha(letter) == 0; }, ' ');
  return split_words(letters);
}

std::string with_slashes(std::string name) {
  std::replace(name.begin(), name.end(), '\\', '/');
  return name;
}

int parts_alike_at_end(const Path& first, const Path& second) {
  int count = 0;
  for (auto one = first.end(), other = second.end();
       one != first.begin() && other != second.begin(); ++count) {
    if (lower_case((--one)->string()) != lower_case((--other)->string())) break;
  }
  return count;
}

}  // namespace

void ProjectTree::add_root(const Path& folder) {
  Path root = fs::absolute(folder).lexically_normal();
  if (!root.has_filename()) root = root.parent_path();
  if (std::count(roots_.begin(), roots_.end(), root) > 0) return;
  roots_.push_back(root);
  files_.reset();
}

const std::vector<Path>& ProjectTree::files() const {
  if (files_) return *files_;
  std::set<Path> found;
  std::size_t entries = 0;
  for (const Path& root : roots_) {
    std::error_code error;
    for (fs::recursive_directory_iterator
             at(root, fs::directory_options::skip_permission_denied, error),
         end;
         at != end; at.increment(error)) {
      if (++entries > kMostTreeEntries) {
        throw InputError(root,
                         fmt::format("holds more than {} files; name the project's own folder",
                                     kMostTreeEntries));
      }
      if (at->path().filename().string().front() == '.' || is_working_folder(at->path())) {
        at.disable_recursion_pending();
      } else if (at->is_regular_file(error)) {
        found.insert(at->path());
      }
    }
  }
  return files_.emplace(found.begin(), found.end());
}

std::optional<Path> ProjectTree::find(const std::string& name, const Path& folder) const {
  std::vector<Path> starts = {folder};
  starts.insert(starts.end(), roots_.begin(), roots_.end());
  for (const Path& start : starts) {
    auto path = existing_path(name, start);
    if (path && fs::is_regular_file(*path)) return path;
  }
  std::optional<Path> best;
  std::optional<Path> rival;
  std::pair<int, int> best_fit{0, 0};
  for (const Path& file : files()) {
    const int alike = parts_alike_at_end(file, with_slashes(name));
    if (alike == 0) continue;
    const std::pair<int, int> fit{alike, -doubt(file)};
    if (fit > best_fit) {
      std::tie(best, rival, best_fit) = std::tuple(file, std::nullopt, fit);
    } else if (fit == best_fit && read_small_file(file) != read_small_file(*best)) {
      rival = file;
    }
  }
  if (rival) {
    throw InputError(fmt::format("'{}' may be {} or {}, which differ; -I names the folder to use",
                                 name, shown(*best), shown(*rival)));
  }
  return best;
}

int ProjectTree::doubt(const Path& file) const {
  static const std::map<std::string, int> kWords = {
      {"tb", 2},     {"testbench", 2}, {"testbenches", 2}, {"bench", 1},    {"test", 1},
      {"tests", 1},  {"sim", 2},       {"simulation", 2},  {"stub", 2},     {"stubs", 2},
      {"bb", 2},     {"netlist", 2},   {"syn", 1},         {"impl", 1},     {"tmp", 2},
      {"temp", 2},   {"old", 4},       {"older", 4},       {"backup", 4},   {"backups", 4},
      {"bak", 4},    {"copy", 4},      {"orig", 4},        {"archive", 4},  {"attic", 4},
      {"unused", 4}, {"obsolete", 4},  {"deprecated", 4},  {"previous", 4}, {"legacy", 4}};
  const Path path = shown(file);
  int sum = path.string().find(".ip_user_files") == std::string::npos ? 0 : 2;
  const auto weigh = [&](const std::string& text, bool is_folder) {
    for (const std::string& word : words_of_path(text)) {
      const auto found = kWords.find(word);
      // test_pattern.v and lcd_test.v are designs.
      if (found != kWords.end() && (is_folder || found->second > 1)) sum += found->second;
    }
  };
  for (const Path& folder : path.parent_path()) {
    if (words_of_path(folder).size() <= 2) weigh(folder, words_of_path(folder).size() == 1);
  }
  weigh(path.stem(), false);
  return sum;
}

std::string ProjectTree::shown(const Path& file) const {
  for (const Path& root : roots_) {
    const Path relative = file.lexically_relative(root);
    if (!relative.empty() && *relative.begin() != "..") return relative;
  }
  return file.filename();
}

std::optional<Path> existing_path(const std::string& name, const Path& folder) {
  Path path = fs::absolute(folder);
  std::error_code error;
  for (const Path& part : Path(with_slashes(name))) {
    Path next = path / part;
    if (!fs::exists(next, error)) {
      const std::string wanted = lower_case(part.string());
      const auto found = std::find_if(
          fs::directory_iterator(path, error), fs::directory_iterator(), [&](const auto& entry) {
            return lower_case(entry.path().filename().string()) == wanted;
          });
      if (found == fs::directory_iterator()) return std::nullopt;
      next = found->path();
    }
    path = next;
  }
  return path.lexically_normal();
}

std::string extension_of(const Path& file) { return lower_case(file.extension().string()); }

bool is_verilog(const Path& file) {
  const std::string extension = extension_of(file);
  return extension == ".v" || extension == ".sv" || extension == ".vlg" || extension == ".verilog";
}

bool is_vhdl(const Path& file) {
  return extension_of(file) == ".vhd" || extension_of(file) == ".vhdl";
}

bool is_constraint(const Path& file) {
  static const std::set<std::string> kEndings = {".sdc", ".xdc", ".ucf", ".lpf", ".pcf",
                                                 ".cst", ".ldc", ".pdc", ".qsf"};
  return kEndings.count(extension_of(file)) > 0;
}

std::string read_source(const Path& file) {
  return plain_text(read_small_file(file, kLargestSource));
}

}  // namespace panelbench
