#include "sim/toolchain/data_folder.h"

#include <cstdlib>
#include <optional>

#include "models/common/input_error.h"

namespace panelbench {
namespace {

namespace fs = std::filesystem;

std::optional<fs::path> installed_data() {
  std::error_code error;
  const fs::path prefix = fs::read_symlink("/proc/self/exe", error).parent_path().parent_path();
  const fs::path folder = prefix / "share/panelbench";
  if (error || !fs::is_directory(folder / "rtl", error)) return std::nullopt;
  return folder;
}

std::optional<fs::path> folder_from_environment(const char* variable) {
  const char* value = std::getenv(variable);
  if (value == nullptr || *value == '\0') return std::nullopt;
  return fs::absolute(value);
}

fs::path cache_location() {
  if (const auto chosen = folder_from_environment("PANELBENCH_CACHE")) return *chosen;
  if (!installed_data()) return fs::path(PANELBENCH_BUILD_FOLDER) / "cache";
  if (const auto cache = folder_from_environment("XDG_CACHE_HOME")) return *cache / "panelbench";
  if (const auto home = folder_from_environment("HOME")) return *home / ".cache/panelbench";
  throw InputError("there is no cache folder: set PANELBENCH_CACHE or HOME");
}

}  // namespace

fs::path data_folder() {
  if (const auto folder = installed_data()) return *folder;
  std::error_code error;
  if (fs::is_directory(fs::path(PANELBENCH_CHECKOUT) / "rtl", error)) return PANELBENCH_CHECKOUT;
  throw InputError(
      "cannot find the RTL, either in ../share/panelbench beside the program or "
      "in " PANELBENCH_CHECKOUT);
}

fs::path cache_folder() {
  fs::path folder = cache_location();
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) {
    throw InputError(folder, "cannot make the cache folder: " + error.message() +
                                 "; PANELBENCH_CACHE names another");
  }
  return folder;
}

}  // namespace panelbench
