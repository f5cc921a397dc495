#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "models/common/input_error.h"
#include "models/findings/check.h"

namespace panelbench {

// A folder that goes away with the test.
class ScratchFolder {
 public:
  ScratchFolder();
  ~ScratchFolder();
  const std::filesystem::path& path() const { return path_; }
  std::string operator/(const std::string& name) const { return path_ / name; }
  // Returns the new file's path.
  std::string write(const std::string& name, const std::string& bytes) const;
  std::vector<std::string> names() const;

 private:
  std::filesystem::path path_;
};

std::string file_contents(const std::filesystem::path& path);
std::filesystem::path source_folder();
std::string program_path();

// Outside test data, where PANELBENCH_CORPUS names its folder.
std::optional<std::filesystem::path> corpus_folder();
#define SKIP_WITHOUT_CORPUS() \
  if (!corpus_folder()) GTEST_SKIP() << "PANELBENCH_CORPUS is not set"

struct Outcome {
  int status;  // 128 + N after signal N
  std::string out;
  std::string err;
};

Outcome run_process(const std::vector<std::string>& words, const std::string& input = "");
Outcome run_panelbench(std::vector<std::string> arguments, const std::string& input = "");

// The check for a rule. Throws, and so fails the test, if there is none.
Check check_named(const Checks& checks, const std::string& rule);
// "rule: message" for each check with this status.
std::vector<std::string> checks_with(Status status, const Checks& checks);

// The message of the InputError that `action` throws, or "" if it throws none.
template <typename Action>
std::string refusal(Action action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

inline std::ostream& operator<<(std::ostream& out, Status status) { return out << name_of(status); }

}  // namespace panelbench
