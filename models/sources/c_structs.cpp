// Linux's and U-Boot's panel tables: timings, and the structs that point to them.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "models/common/text.h"
#include "models/sources/link_words.h"
#include "models/sources/source_forms.h"
#include "models/sources/timing_records.h"

namespace panelbench {
namespace {

using Nodes = std::vector<const SourceNode*>;

bool is_top_level(const SourceNode& node) {
  return node.parent == nullptr || node.parent->parent == nullptr;
}

const SourceNode& variable_of(const SourceNode& node) {
  return is_top_level(node) ? node : variable_of(*node.parent);
}

bool is_in_function(const SourceNode& node) { return ends_with(variable_of(node).heading, ")"); }

// The variable in "&name", "name", "&name[1]" or "&name.delay".
std::string referent(std::string_view value) {
  if (starts_with(value, "&")) value.remove_prefix(1);
  return std::string(value.substr(0, value.find_first_of("[.")));
}

std::string without_quotes(const std::string& value) {
  const Lines parts = split_at(value, '"');
  return parts.size() >= 3 ? printable(parts[1].substr(0, 60)) : "";
}

void read_connector_type(const std::string& type, const std::string& place, PanelFacts& facts) {
  for (const auto& [name, bus] : {std::pair("_LVDS", kLvdsBus),
                                  {"_eDP", kEdpBus},
                                  {"_DisplayPort", kEdpBus},
                                  {"_DPI", kRgbBus},
                                  {"_DSI", kDsiBus},
                                  {"_SPI", "SPI"}}) {
    if (ends_with(type, name)) facts.bus.state(bus, place);
  }
}

// A driver for one kind of panel names its connector and format in its code, and only one of each.
PanelFacts facts_of_driver(const Lines& lines) {
  PanelFacts facts;
  const auto only = [&](std::string_view prefix, std::string_view member) {
    std::map<std::string, std::string> found;
    for (std::size_t i = 0; i < lines.size(); ++i) {
      const std::size_t at = lines[i].find(prefix);
      if (at == std::string::npos || contains(lines[i], member)) continue;
      const std::string_view rest = lines[i].substr(at);
      const std::string word(rest.begin(),
                             std::find_if_not(rest.begin(), rest.end(), is_identifier_letter));
      found.emplace(word, quotation(line_place(i + 1), word));
    }
    return found.size() == 1 ? *found.begin() : std::pair<const std::string, std::string>();
  };
  const auto [connector, connector_place] = only("DRM_MODE_CONNECTOR_", ".connector_type");
  read_connector_type(connector, connector_place, facts);
  const auto [format, format_place] = only("MEDIA_BUS_FMT_", ".bus_format");
  read_bus_format(format, format_place, facts);
  const auto [pixels, pixels_place] = only("MIPI_DSI_FMT_", ".format");
  if (const auto bits = depth_in_format_name(pixels)) {
    facts.bus.state(kDsiBus, pixels_place);
    facts.bits_per_colour.state(*bits, pixels_place);
  }
  return facts;
}

class StructReader {
 public:
  explicit StructReader(const Paste& paste) : paste_(paste), tree_(paste.tree) {}

  Displays displays() {
    find_timings();
    follow_references();
    const PanelFacts of_driver = facts_of_driver(paste_.lines);
    Displays displays;
    for (const SourceNode* owner : owners_) displays.push_back(described_by(*owner));
    add_unowned(displays);
    add_edp_entries(displays);
    for (Display& display : displays) {
      display.facts.fall_back_on(of_driver);
      if (!display.timings.empty() && display.timings[0].origin == "fb_videomode") {
        display.facts.bus.guess(kRgbBus, "a frame buffer's mode is mostly a parallel panel's");
      }
    }
    return displays;
  }

 private:
  void own(const SourceNode& owner, const Nodes& timings) {
    const auto [entry, is_new] = owned_.try_emplace(&owner);
    if (is_new) owners_.push_back(&owner);
    for (const SourceNode* timing : timings) {
      if (++references_ <= kMostTimings) entry->second.push_back(timing);
      referenced_.insert(timing);
    }
  }

  void find_timings() {
    for (const SourceNode& node : tree_.nodes()) {
      if (is_top_level(node) && !node.name.empty()) variables_[node.name] = &node;
      if (is_device_tree_timing(node) || timings_.size() == kMostTimings) continue;
      std::optional<FoundTiming> timing = timing_in(node, tree_);
      // Code that copies a mode from one struct to another describes none.
      if (!timing || (!timing->problem.empty() && is_in_function(node))) continue;
      // `hactive` alone is also a parameter of overlays.
      if (timing->origin == "device tree" && !node.has("hfront_porch")) continue;
      timings_[&node] = std::move(*timing);
      in_order_.push_back(&node);
      const SourceNode* above = node.parent;
      while (above != nullptr && above->properties.empty()) above = above->parent;
      if (above != nullptr && !is_top_level(node) && above->parent != nullptr &&
          !is_in_function(node)) {
        own(*above, {&node});
      } else {
        by_variable_[variable_of(node).name].push_back(&node);
      }
    }
  }

  void follow_references() {
    for (const SourceNode& node : tree_.nodes()) {
      if (is_in_function(node)) continue;
      for (const auto& [name, property] : node.properties) {
        const std::string target = referent(property.value);
        if (target.empty()) continue;
        if (name == "data" && node.has("compatible")) {
          compatibles_[target].push_back(without_quotes(node.peek("compatible")->value));
        }
        const auto found = by_variable_.find(target);
        if (found != by_variable_.end()) {
          property.read = true;
          own(node, indexed(found->second, property.value));
        } else if (is_one_of(name, {"modes", "timings"}) && !target.empty() &&
                   contains(variable_of(node).heading, "panel_desc")) {
          own(node, {});
        }
      }
    }
  }

  Nodes indexed(const Nodes& array, const std::string& reference) const {
    const std::size_t open = reference.find('[');
    if (open == std::string::npos) return array;
    const std::vector<double> index =
        tree_.cells(reference.substr(open + 1, reference.find(']') - open - 1));
    const bool known = index.size() == 1 && index[0] > 0 && index[0] < array.size();
    return known ? Nodes{array[as_size(index[0])]} : array;
  }

  // The struct that a member holds, or points to.
  const SourceNode* part_of(const SourceNode& node, const std::string& member) const {
    if (const SourceNode* child = node.child(member)) return child;
    const Property* pointer = node.peek(member);
    const SourceNode* part = pointer == nullptr ? nullptr : pointed_to(pointer->value);
    if (part != nullptr) pointer->read = true;
    return part;
  }

  const SourceNode* pointed_to(const std::string& value) const {
    const auto variable = variables_.find(referent(value));
    if (variable == variables_.end()) return nullptr;
    const std::size_t dot = value.find('.');
    return dot == std::string::npos ? variable->second
                                    : variable->second->child(value.substr(dot + 1));
  }

  void read_delays(const SourceNode& delays, const std::string& prefix, PanelFacts& facts) const {
    for (const char* name : kDelayNames)
      read_delay(name, delays.find({prefix + name}), tree_, facts);
    for (const char* name : {"hpd_absent", "hpd_absent_delay", "hpd_reliable"}) {
      if (const Property* hpd = delays.peek(prefix + name)) facts.bus.state(kEdpBus, hpd->quote());
    }
    read_delay("hpd_absent", delays.find({prefix + "hpd_absent_delay"}), tree_, facts);
  }

  void read_facts(const SourceNode& node, PanelFacts& facts,
                  std::vector<std::string>& unread) const {
    if (const Property* type = node.find({"connector_type"})) {
      read_connector_type(type->value, type->quote(), facts);
      type->read = facts.bus.stated;
    }
    if (const Property* lanes = node.find({"lanes"})) facts.bus.state(kDsiBus, lanes->quote());
    read_delays(node, "delay.", facts);
    if (const SourceNode* delays = part_of(node, "delay")) {
      read_delays(*delays, "", facts);
      name_unread(*delays, Unread::kAll, unread);
    }
    if (const Property* format = node.find({"bus_format"})) {
      format->read = read_bus_format(format->value, format->quote(), facts);
    }
    if (const Property* bpc = node.find({"bpc"})) read_bpc(*bpc, facts, unread);
    if (const Property* format = node.peek("format"); format && contains(format->value, "DSI")) {
      facts.bus.state(kDsiBus, format->quote());
      const std::optional<int> bits = depth_in_format_name(format->value);
      if (bits) facts.bits_per_colour.state(*bits, node.find({"format"})->quote());
    }
    // U-Boot's display_info_t
    if (const Property* format = node.peek("pixfmt"); format && contains(format->value, "LVDS")) {
      facts.bus.state(kLvdsBus, format->quote());
    }
    if (const auto bits =
            depth_in_format_name(node.has("pixfmt") ? node.peek("pixfmt")->value : "")) {
      facts.bits_per_colour.state(*bits, node.find({"pixfmt"})->quote());
    }
    if (const Property* enable = node.peek("enable"); enable && contains(enable->value, "lvds")) {
      facts.bus.guess(kLvdsBus, "its function is named so (" + enable->quote() + ")");
    }
    read_size(node.find({"size.width", "size.width_mm", "width_mm"}),
              node.find({"size.height", "size.height_mm", "height_mm"}), tree_, facts);
    name_unknown_flags(node.find({"bus_flags"}), unread);
    name_unread(node, Unread::kThoseThatBear, unread);
  }

  // The bus format says what the wires carry, and `bpc` may say less.
  void read_bpc(const Property& bpc, PanelFacts& facts, std::vector<std::string>& unread) const {
    const std::optional<double> bits = tree_.number(&bpc);
    if (!bits) return;
    Fact<int>& depth = facts.bits_per_colour;
    if (facts.bus.value == kEdpBus) depth = {};
    depth.state(as_size(*bits), bpc.quote());
    if (depth.value != as_size(*bits)) unread.push_back(bpc.quote() + ", against the bus format");
  }

  void add_timings(const Nodes& nodes, Display& display) const {
    for (const SourceNode* node : nodes) {
      display.timings.push_back(timings_.at(node));
      read_size(node->find({"width_mm"}), node->find({"height_mm"}), tree_, display.facts);
    }
  }

  void add_compatibles(const std::string& variable, Display& display) const {
    const auto found = compatibles_.find(variable);
    if (found == compatibles_.end()) return;
    const std::size_t count = std::min<std::size_t>(found->second.size(), 64);
    display.aliases.insert(display.aliases.end(), found->second.begin(),
                           found->second.begin() + count);
  }

  Display described_by(const SourceNode& owner) const {
    const SourceNode& variable = variable_of(owner);
    const bool is_element = &owner != &variable && owner.name.empty();
    Display display;
    display.line = owner.line;
    std::vector<std::string> unread;
    for (const SourceNode* node = &owner;; node = node->parent) {
      read_facts(*node, display.facts, unread);
      if (node == &variable) break;
    }
    note_unread(unread, display.notes);
    add_timings(owned_.at(&owner), display);
    for (const char* member : {"name", "compatible"}) {
      const std::string own = without_quotes(owner.text(member));
      if (!own.empty()) display.aliases.push_back(own);
    }
    if (!is_element) add_compatibles(variable.name, display);
    display.name = !is_element                ? printable(variable.name.substr(0, 60))
                   : !display.aliases.empty() ? display.aliases[0]
                   : !display.timings.empty() ? display.timings[0].name
                                              : "";
    for (const FoundTiming& timing : display.timings) display.aliases.push_back(timing.name);
    if (display.timings.empty()) {
      const Property* pointer = owner.find({"modes", "timings"});
      display.problem = fmt::format(
          "this panel_desc takes its timing from {}, which is not here in a form that can be read; "
          "paste that struct too",
          pointer == nullptr ? "another struct" : printable(referent(pointer->value)));
    }
    return display;
  }

  // Timings that nothing points to are one display's, unless the file tells displays apart.
  void add_unowned(Displays& displays) const {
    const bool apart = !displays.empty() || compatibles_.size() > 1;
    const SourceNode* last = nullptr;
    for (const SourceNode* node : in_order_) {
      if (referenced_.count(node) != 0) continue;
      const SourceNode& variable = variable_of(*node);
      if (last == nullptr || (apart && last != &variable)) {
        displays.push_back({apart ? timings_.at(node).name : "", "", "", node->line});
        displays.back().switched_off = apart;
      }
      last = &variable;
      add_timings({node}, displays.back());
    }
    if (apart || displays.empty()) return;
    read_loose_facts(displays.back());
    // A driver's own panels, if it has but the one description.
    for (const auto& entry : compatibles_) add_compatibles(entry.first, displays.back());
    for (const SourceNode& node : tree_.nodes()) {
      const Property* compatible = node.peek("compatible");
      if (compatible == nullptr || node.has("data") || displays.back().aliases.size() > 64)
        continue;
      displays.back().aliases.push_back(without_quotes(compatible->value));
    }
  }

  // A paste may have lost the lines that tie a description to its timing.
  void read_loose_facts(Display& display) const {
    Nodes loose;
    for (const SourceNode& node : tree_.nodes()) {
      if (node.has("bus_format") || node.has("connector_type") || node.has("bpc") ||
          (node.child("delay") != nullptr && !is_in_function(node))) {
        loose.push_back(&node);
      }
    }
    std::vector<std::string> unread;
    if (loose.size() == 1 && !is_in_function(*loose[0])) {
      read_facts(*loose[0], display.facts, unread);
    } else {
      for (const SourceNode* node : loose) {
        if (!is_in_function(*node)) name_unread(*node, Unread::kThoseThatBear, unread);
      }
    }
    note_unread(unread, display.notes);
  }

  // EDP_PANEL_ENTRY('A', 'U', 'O', 0x405c, &delays, "model"), and with a 2, &mode after that.
  void add_edp_entries(Displays& displays) const {
    const Lines& lines = paste_.lines;
    for (std::size_t i = 0; i < lines.size() && displays.size() < kMostTimings; ++i) {
      if (!starts_with(lines[i], "EDP_PANEL_ENTRY") || lines[i].size() > 200) continue;
      std::string call(lines[i]);
      if (!contains(call, ")") && i + 1 < lines.size()) call += lines[i + 1].substr(0, 200);
      call.resize(std::min(call.size(), call.find(')')));
      const Lines arguments = split_at(call, ',');
      if (arguments.size() < 6 || contains(arguments[5], "Unknown")) continue;
      Display display{without_quotes(std::string(arguments[5])), "", "", static_cast<long>(i + 1)};
      display.facts.bus.state(kEdpBus, quotation(line_place(i + 1), "EDP_PANEL_ENTRY"));
      if (const SourceNode* delays = pointed_to(std::string(arguments[4]))) {
        std::vector<std::string> unread;
        read_delays(*delays, "", display.facts);
        name_unread(*delays, Unread::kAll, unread);
        note_unread(unread, display.notes);
      }
      const auto mode = by_variable_.find(arguments.size() > 6 ? referent(arguments[6]) : "?");
      if (mode != by_variable_.end()) {
        add_timings(mode->second, display);
      } else {
        display.problem =
            "Linux's table has only this panel's delays, and takes the mode from its EDID; import "
            "the EDID";
      }
      displays.push_back(std::move(display));
    }
  }

  const Paste& paste_;
  const SourceTree& tree_;
  std::map<const SourceNode*, FoundTiming> timings_;
  Nodes in_order_;
  std::map<std::string, const SourceNode*> variables_;
  std::map<std::string, Nodes> by_variable_;                     // timings, and arrays of them
  std::map<std::string, std::vector<std::string>> compatibles_;  // by the variable that they select
  Nodes owners_;
  std::map<const SourceNode*, Nodes> owned_;
  std::set<const SourceNode*> referenced_;
  std::size_t references_ = 0;
};

}  // namespace

Displays read_c_structs(const Paste& paste) { return StructReader(paste).displays(); }

}  // namespace panelbench
