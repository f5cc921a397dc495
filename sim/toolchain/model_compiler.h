#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "sim/toolchain/files.h"

namespace panelbench {

// All that goes into a compiled model. The result is cached by its text.
struct ModelRecipe {
  std::string name;   // of the work folder, which keeps the logs
  std::string doing;  // for the progress line
  FileSet files;      // the Verilog and the driver; the time base's headers are added
  std::vector<std::string> verilator_arguments;
  std::string driver;  // the file that is compiled in one unit with the model
  std::string optimisation = "-O2";
};

// A shared object from a recipe. In it, $display goes to standard error, $finish sets the context's
// flag, and $stop or a fatal error of Verilator's throws std::runtime_error.
class CompiledModel {
 public:
  // Throws ToolError if Verilator or the compiler fails, and InputError for anything else.
  explicit CompiledModel(ModelRecipe recipe);

  template <typename Function>
  Function* function(const char* name) const {
    return reinterpret_cast<Function*>(symbol(name));
  }

 private:
  void* symbol(const char* name) const;

  // Never closed: Verilator's library leaves destructors of thread-local objects behind.
  void* library_ = nullptr;
};

// Changes when the tool is upgraded, without the cost of starting it.
std::string tool_stamp(const std::filesystem::path& tool);

// The file in the cache that belongs to these inputs. If there is none, `make` is called with a
// work folder that holds them, and returns the file that it made there.
std::filesystem::path cached_file(
    const std::string& name, const FileSet& inputs,
    const std::function<std::filesystem::path(const std::filesystem::path&)>& make);

}  // namespace panelbench
