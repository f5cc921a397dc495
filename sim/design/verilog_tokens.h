#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/design/project_tree.h"

namespace panelbench {

struct SourceFile {
  Path path;
  std::string shown;
  bool from_vhdl = false;  // GHDL's netlist of it
};

// A name, a number, a string or one mark of punctuation.
struct Token {
  enum class Kind { kName, kNumber, kString, kMark, kTimescale, kError };

  Kind kind = Kind::kMark;
  std::string text;  // an error's is its message
  const SourceFile* file = nullptr;
  int line = 0;
  bool spaced = true;  // from the token before it

  bool operator==(std::string_view other) const { return text == other; }
  bool operator!=(std::string_view other) const { return text != other; }
  bool is_name() const { return kind == Kind::kName; }
  std::string place() const { return file->shown + ":" + std::to_string(line); }
};

using Tokens = std::vector<Token>;

struct VerilogMacro {
  std::optional<std::vector<std::string>> arguments;  // each NAME or NAME=DEFAULT
  std::string body;
};

using VerilogMacros = std::map<std::string, VerilogMacro>;

// Verilog's preprocessor, as synthesis tools have it. A folder may hold files that are no part of
// the design, so a fault becomes a token, which matters only if its module is used.
class Preprocessor {
 public:
  // Returns the file that an `include in `from` names.
  using IncludeFinder =
      std::function<std::optional<Path>(const std::string& name, const SourceFile& from)>;

  Preprocessor(IncludeFinder find_include, const ProjectTree& tree)
      : find_include_(std::move(find_include)), tree_(tree) {}

  // The tokens point to a copy of `file` that lives as long as this does.
  Tokens read(const SourceFile& file, std::string_view text);

  const std::vector<std::unique_ptr<SourceFile>>& files() const { return files_; }

  VerilogMacros macros;
  VerilogMacros fallback;        // for a macro that is used but not defined: tools share them
  bool skips_simulation = true;  // between translate_off and translate_on

 private:
  class Reader;

  IncludeFinder find_include_;
  const ProjectTree& tree_;
  std::vector<std::unique_ptr<SourceFile>> files_;
};

// Whether `word` is one of the words of `list`, which has single spaces between them.
bool is_among(std::string_view word, std::string_view list);

// The index just after the bracket that closes the one at `open`.
std::size_t after_brackets(const Tokens& tokens, std::size_t open);

}  // namespace panelbench
