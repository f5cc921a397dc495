#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <utility>

#include "models/sources/source_tree.h"

namespace panelbench {

// The text without quoting, comments and `#if 0` blocks. Line numbers hold.
std::string code_of(std::string_view text, bool commented_out);

// Fills a SourceTree. It never refuses: what it cannot follow, it steps over.
class SourceParser {
 public:
  SourceParser(SourceTree& tree, const SourceTree::Includer& includer)
      : tree_(tree), includer_(includer), node_(&tree.nodes_.front()), top_(node_) {}

  void parse(std::string_view code, const std::string& file);

 private:
  // Each of these takes what starts `rest`, and returns how much of it that was.
  std::size_t directive(std::string_view rest);
  std::size_t section(std::string_view rest);
  std::size_t assignment(std::string_view rest, bool starts_statement);

  void include(std::string_view argument);
  void remove(std::string_view what, const std::string& name);
  void open(std::string_view heading, std::string_view rest);
  void close();
  void set(const std::string& spelt, std::string_view value);
  SourceNode* add_node(SourceNode* parent, const std::string& name);

  SourceTree& tree_;
  const SourceTree::Includer& includer_;
  SourceNode* node_;
  SourceNode* top_;                // takes what stands outside all braces
  std::vector<SourceNode*> open_;  // where each closing brace leads back to
  bool merging_ = false;           // inside "/ {" or "&label {"
  std::map<std::pair<SourceNode*, std::string>, SourceNode*> mergeable_;
  std::set<std::string> included_;
  std::string file_;
  long line_ = 1;
};

}  // namespace panelbench
