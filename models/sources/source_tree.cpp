#include "models/sources/source_tree.h"

#include <algorithm>

#include "models/common/text.h"
#include "models/sources/arithmetic.h"
#include "models/sources/source_parser.h"

namespace panelbench {

std::string Property::place() const {
  return file.empty() ? line_place(line) : printable(file) + ", " + line_place(line);
}

std::string Property::quote() const {
  return quotation(place(), value.empty() ? spelt : spelt + " = " + value);
}

const SourceNode* SourceNode::child(std::string_view wanted) const {
  const auto found = std::find_if(children.begin(), children.end(), [&](const SourceNode* node) {
    return !node->deleted && node->name == wanted;
  });
  return found == children.end() ? nullptr : *found;
}

const Property* SourceNode::peek(const std::string& path) const {
  if (const auto found = properties.find(path); found != properties.end()) return &found->second;
  const std::size_t dot = path.find('.');
  const SourceNode* inner = dot == std::string::npos ? nullptr : child(path.substr(0, dot));
  return inner == nullptr ? nullptr : inner->peek(path.substr(dot + 1));
}

const Property* SourceNode::find(Phrases paths) const {
  for (const std::string_view path : paths) {
    if (const Property* property = peek(std::string(path))) {
      property->read = true;
      return property;
    }
  }
  return nullptr;
}

std::string SourceNode::text(const std::string& path) const {
  const Property* property = find({path});
  return property == nullptr ? "" : property->value;
}

SourceTree::SourceTree(std::string_view text, bool commented_out, const Includer& includer)
    : nodes_(1), code_(code_of(text, commented_out)) {
  SourceParser(*this, includer).parse(code_, "");
}

const SourceNode* SourceTree::target_of(std::string_view reference) const {
  const std::size_t start = std::min(reference.size(), reference.find_first_not_of("<& \t"));
  const std::string key(trim(reference.substr(start, reference.find('>') - start)));
  const auto found = labels_.find(key);
  return found == labels_.end() || found->second->deleted ? nullptr : found->second;
}

std::vector<double> SourceTree::cells(std::string_view value) const {
  return evaluate_cells(value, macros_);
}

std::optional<double> SourceTree::number(const Property* property) const {
  if (property == nullptr) return std::nullopt;
  const std::vector<double> numbers = cells(property->value);
  if (numbers.size() == 1) return numbers[0];
  property->read = false;
  return std::nullopt;
}

}  // namespace panelbench
