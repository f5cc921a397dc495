#pragma once

#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "models/pasted/pasted_text.h"

namespace panelbench {

struct Property {
  std::string spelt;  // the name, as written
  std::string value;  // empty for a device tree's flag
  long line = 0;
  std::string file;      // if it is an included one
  std::string replaced;  // the quotation of another value that it had within the same braces
  mutable bool read = false;

  std::string place() const;  // "line 12"
  std::string quote() const;  // "line 12: `hactive = <800>`"
};

// What stands between a pair of braces in C or a device tree, or in a section of an INI file.
struct SourceNode {
  std::string name;     // of the variable, member, node or section; empty for an array's element
  std::string heading;  // all that stands before the brace
  std::vector<std::string> labels;
  std::string items;  // what it holds, if that is a list without names
  long line = 0;
  SourceNode* parent = nullptr;
  std::vector<SourceNode*> children;
  std::map<std::string, Property> properties;  // by name, with '_' for '-'
  bool deleted = false;

  const SourceNode* child(std::string_view wanted) const;
  // "delay.enable" may lead through children.
  const Property* peek(const std::string& path) const;
  bool has(const std::string& path) const { return peek(path) != nullptr; }
  // These mark the property as read. Of several names, the first that exists is taken.
  const Property* find(Phrases paths) const;
  std::string text(const std::string& path) const;
};

// The tree of as much of a text as reads like source code. It takes fragments, prose and quoting,
// and merges a device tree's nodes as its compiler would.
class SourceTree {
 public:
  // The text of an included file, if it can be had. The first argument is the including file.
  using Includer = std::function<std::optional<std::pair<std::string, std::string>>(
      const std::string& from, const std::string& name)>;

  // With `commented_out`, the code is what stands inside the comments.
  SourceTree(std::string_view text, bool commented_out, const Includer& includer);
  SourceTree(const SourceTree&) = delete;
  SourceTree& operator=(const SourceTree&) = delete;

  const std::deque<SourceNode>& nodes() const { return nodes_; }  // deleted ones too
  const std::string& code() const { return code_; }               // without comments
  const std::vector<std::string>& missing_includes() const { return missing_includes_; }
  // The node that "<&label>" or a decompiled "<0x2a>" points to, or null.
  const SourceNode* target_of(std::string_view reference) const;

  // The numbers of "1366 + 48", "<0x30>", "<1 2 3>" or "{ 1, 2, 3 }", with the text's own macros
  // expanded. Empty if it is anything else.
  std::vector<double> cells(std::string_view value) const;
  std::optional<double> number(const Property* property) const;

 private:
  friend class SourceParser;

  std::deque<SourceNode> nodes_;
  std::string code_;
  std::map<std::string, SourceNode*> labels_;  // and phandles
  std::map<std::string, std::string> macros_;
  std::vector<std::string> missing_includes_;
};

}  // namespace panelbench
