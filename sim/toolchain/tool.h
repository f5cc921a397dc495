#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace panelbench {

// The program of this name on PATH. Where the ECP5 tools are not, their pinned WebAssembly builds
// stand in, and are installed into the cache on first need. Throws an InputError that says how to
// get a missing tool.
std::filesystem::path find_tool(const std::string& name, const std::string& family = "");

struct ToolRun {
  std::string doing;  // for the progress line on standard error, or empty for none
  std::filesystem::path program;
  std::vector<std::string> arguments;
  std::filesystem::path log;  // takes all that the tool prints; its folder is the working folder
};

// Returns what the tool printed. If it fails, throws an InputError with its error lines.
std::string run_tool(const ToolRun& run);

}  // namespace panelbench
