// Device trees and overlays of Linux, U-Boot and Zephyr: which nodes are displays.
#include <fmt/core.h>

#include <algorithm>

#include "models/common/text.h"
#include "models/sources/device_tree_facts.h"
#include "models/sources/source_forms.h"
#include "models/sources/timing_records.h"

namespace panelbench {
namespace {

// The node whose timing this is.
const SourceNode& owner_of(const SourceNode& timing) {
  if (timing.parent == nullptr) return timing;
  const SourceNode& parent = *timing.parent;
  const bool is_list = contains(parent.name, "timings") || parent.has("native_mode");
  if (is_list && parent.parent != nullptr && !starts_with(parent.name, "&")) return *parent.parent;
  // Some put the figures in the panel's own node.
  return timing.has("compatible") && !contains(timing.name, "timing") ? timing : parent;
}

// Those that name a model, and not a class of panels.
std::vector<std::string> models_named_by(const SourceNode& node) {
  std::vector<std::string> models;
  const std::string list = node.text("compatible");
  const Lines parts = split_at(list, '"');
  for (std::size_t i = 1; i < parts.size() && node.parent != nullptr && node.name != "/"; i += 2) {
    const bool is_class =
        contains_any(parts[i], {"simple", "parallel-display", "tilcdc", "zephyr"});
    if (contains(parts[i], ",") && !is_class) models.push_back(printable(parts[i].substr(0, 60)));
  }
  return models;
}

bool is_panel_node(const SourceNode& node) {
  const Property* compatible = node.peek("compatible");
  if (node.deleted || compatible == nullptr || ends_with(node.heading, "=")) return false;
  const std::string words = node.name + compatible->value;
  if (contains_any(words, {"regulator", "backlight", "gpio", "touch", "keys", "leds", "bridge"})) {
    return false;
  }
  return contains(node.name, "panel") || (node.has("backlight") && !node.has("clocks"));
}

Display display_at(const SourceNode& owner, const SourceTree& tree) {
  Display display;
  display.line = owner.line;
  display.compatibles = models_named_by(owner);
  display.aliases = display.compatibles;
  display.aliases.insert(display.aliases.end(), owner.labels.begin(), owner.labels.end());
  display.aliases.push_back(owner.name.substr(starts_with(owner.name, "&") ? 1 : 0));
  if (!display.compatibles.empty() && !owner.has("interrupts")) {
    const std::string& model = display.compatibles[0];
    display.maker = model.substr(0, model.find(','));
    display.name = model.substr(model.find(',') + 1);
  }
  for (const SourceNode* node = &owner; node != nullptr; node = node->parent) {
    const Property* status = node->find({"status"});
    if (status == nullptr || contains(status->value, "ok")) continue;
    display.switched_off = true;
    display.notes.push_back("The tree does not enable it (" + status->quote() + ").");
    break;
  }
  if (!tree.missing_includes().empty()) {
    display.notes.push_back(fmt::format("What it includes was not found, and may say more: {}.",
                                        join(tree.missing_includes(), ", ")));
  }
  return display;
}

bool is_native_mode(const SourceNode& timing, const SourceTree& tree) {
  if (timing.has("native_mode") && timing.peek("native_mode")->value.empty()) return true;
  if (timing.parent == nullptr) return false;
  const SourceNode* above = timing.parent->parent;
  const Property* native = timing.parent->find({"native_mode"});
  if (native == nullptr && above != nullptr) native = above->find({"native_mode"});
  return native != nullptr && tree.target_of(native->value) == &timing;
}

}  // namespace

Displays read_device_tree(const Paste& paste) {
  constexpr std::size_t kMostDisplays = 64;
  const SourceTree& tree = paste.tree;
  Displays displays;
  std::vector<std::pair<const SourceNode*, const SourceNode*>> owners;  // and a timing of each
  const auto display_of = [&](const SourceNode& owner, const SourceNode& timing) -> Display& {
    const auto known = std::find_if(owners.begin(), owners.end(),
                                    [&](const auto& pair) { return pair.first == &owner; });
    if (known != owners.end()) return displays[known - owners.begin()];
    owners.emplace_back(&owner, &timing);
    return displays.emplace_back(display_at(owner, tree));
  };
  std::size_t count = 0;
  for (const SourceNode& node : tree.nodes()) {
    if (owners.size() == kMostDisplays || count == kMostTimings) break;
    if (node.deleted || !is_device_tree_timing(node)) continue;
    Display& display = display_of(owner_of(node), node);
    // First, so that a fact among the timing's figures is not called unread.
    if (display.timings.empty()) read_tree_facts(owner_of(node), node, tree, display);
    std::optional<FoundTiming> timing = timing_in(node, tree);
    if (!timing) continue;
    timing->preferred = is_native_mode(node, tree);
    if (timing->name.empty() && node.parent != nullptr && node.parent->children.size() > 1 &&
        contains(node.parent->name, "timings")) {
      timing->name = printable(node.name.substr(0, 60));
    }
    display.timings.push_back(std::move(*timing));
    ++count;
  }
  for (const SourceNode& node : tree.nodes()) {
    if (owners.size() == kMostDisplays || !is_panel_node(node)) continue;
    Display& display = display_of(node, node);
    if (!display.timings.empty()) continue;
    read_tree_facts(node, node, tree, display);
    display.line = 0;
    display.problem =
        display.compatibles.empty()
            ? fmt::format("this device tree's node {} has no timing{}", node.name,
                          display.facts.bus.value == kEdpBus ? "; import the panel's EDID"
                                                             : "; paste its panel-timing node too")
            : fmt::format(
                  "this device tree only names its panel, {}, whose timing is in a driver; give "
                  "--library with a Linux source tree, or paste the driver's structs",
                  display.compatibles[0]);
  }
  return displays;
}

}  // namespace panelbench
