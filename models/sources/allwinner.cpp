// Allwinner's lcd_* settings, in a fex file, a device tree or C.
#include <fmt/core.h>

#include <algorithm>

#include "models/common/input_error.h"
#include "models/sources/link_words.h"
#include "models/sources/source_forms.h"
#include "models/sources/timing_records.h"

namespace panelbench {
namespace {

class LcdSettings {
 public:
  LcdSettings(const SourceNode& node, const SourceTree& tree) : node_(node), tree_(tree) {}

  Display display() const {
    Display display{"", "", "", node_.line};
    if (!node_.name.empty()) display.aliases.push_back(node_.name);
    if (const Property* used = node_.find({"lcd_used"}); tree_.number(used) == 0) {
      display.switched_off = true;
      display.notes.push_back("The file does not enable it (" + used->quote() + ").");
    }
    FoundTiming timing{{}, "fex", node_.peek("lcd_x")->line};
    try {
      read_timing(timing);
    } catch (const InputError& error) {
      timing.problem = error.what();
    }
    display.timings.push_back(std::move(timing));
    read_link(display.facts);
    read_size(node_.find({"lcd_width"}), node_.find({"lcd_height"}), tree_, display.facts);
    note_the_rest(display);
    return display;
  }

 private:
  int size(const std::string& name) const { return as_size(required_number(node_, tree_, name)); }
  const Property* first_of(Phrases names) const {
    for (const std::string_view name : names) {
      if (const Property* property = node_.peek(std::string(name))) return property;
    }
    return nullptr;
  }

  // Its back porches include the sync, and a sync of 0 means 1.
  Axis axis(int active, const std::string& letter, int total) const {
    const Property* width = node_.find({"lcd_hv_" + letter + "spw", "lcd_" + letter + "spw"});
    const Property* other = node_.find({"lcd_" + letter + "spw"});
    const int sync =
        as_size(std::max({1., tree_.number(width).value_or(0), tree_.number(other).value_or(0)}));
    const int sync_and_back = size("lcd_" + letter + "bp");
    return {active, total - active - sync_and_back, sync, sync_and_back - sync};
  }

  // The drivers of sun4i, sun5i and sun7i count half lines, and have keys that later ones lack.
  bool counts_half_lines(FoundTiming& timing, int height, int v_total) const {
    if (v_total / 2 <= height) return false;
    const Property* old_key =
        first_of({"lcd_hv_vspw", "lcd_hv_hspw", "lcd_lvds_bitwidth", "lcd_lvds_ch", "lcd_io_cfg0"});
    const Property* new_key = first_of(
        {"lcd_lvds_colordepth", "lcd_lvds_if", "lcd_driver_name", "lcd_io_phase", "lcd_dsi_lane"});
    if ((old_key == nullptr) != (new_key == nullptr)) {
      timing.notes.push_back(
          old_key != nullptr
              ? fmt::format("lcd_vt counts half lines: {} is a key of sun4i, sun5i and sun7i.",
                            old_key->spelt)
              : fmt::format(
                    "lcd_vt is not halved: {} is a key of the chips that count whole lines.",
                    new_key->spelt));
      return old_key != nullptr;
    }
    const double rate =
        timing.mode.pixel_clock.value / std::max(1, timing.mode.h.total()) / v_total;
    const bool halved = rate < 42;
    const std::string reason = fmt::format(
        "no key tells the chip; in whole lines the mode has {:.1f} Hz, and in half lines {:.1f} Hz",
        rate, 2 * rate);
    timing.assumed["v_total"] = reason;
    timing.notes.push_back(
        fmt::format("lcd_vt is taken to count {} lines: {}.", halved ? "half" : "whole", reason));
    return halved;
  }

  void read_timing(FoundTiming& timing) const {
    Mode& mode = timing.mode;
    const double clock = required_number(node_, tree_, "lcd_dclk_freq");
    mode.pixel_clock = {std::round(clock > 1e5 ? clock : clock * 1e6)};  // a few give Hz
    mode.h = axis(size("lcd_x"), "h", size("lcd_ht"));
    const int height = size("lcd_y");
    const int v_total = size("lcd_vt");
    mode.v = axis(height, "v", counts_half_lines(timing, height, v_total) ? v_total / 2 : v_total);
    timing.assumed["polarity"] = kNoPolarity;
  }

  // Calls `use` with the setting's number and quotation, if it has one.
  template <typename Use>
  void with(Phrases names, Use use) const {
    const Property* property = node_.find(names);
    if (const auto number = tree_.number(property)) use(as_size(*number), property->quote());
  }

  void read_link(PanelFacts& facts) const {
    with({"lcd_if"}, [&](int kind, const std::string& place) {
      constexpr const char* kBuses[] = {kRgbBus,  "a processor bus", "gate and source drivers",
                                        kLvdsBus, kDsiBus,           kEdpBus,
                                        kDsiBus};
      if (kind >= 0 && kind <= 6) facts.bus.state(kBuses[kind], place);
      if (!facts.bus.value) node_.peek("lcd_if")->read = false;
    });
    if (facts.bus.value == kRgbBus) {
      with({"lcd_hv_if"}, [&](int kind, const std::string& place) {
        if (kind != 0) facts.bus = {"a serial 8-bit bus", true, place};
      });
    }
    if (facts.bus.value == kLvdsBus) read_lvds(facts);
    if (facts.bus.value == kEdpBus) {
      with({"lcd_edp_tx_lane", "lcd_edp_lane"}, [&](int lanes, const std::string& place) {
        if (lanes == 1 || lanes == 2 || lanes == 4) facts.channels.state(lanes, place);
      });
      with({"lcd_edp_colordepth"}, [&](int narrow, const std::string& place) {
        facts.bits_per_colour.state(narrow == 1 ? 6 : 8, place);
      });
    }
    with({"lcd_frm"}, [&](int dither, const std::string& place) {
      if (dither != 0) facts.bits_per_colour.guess(6, "it is dithered down (" + place + ")");
      facts.bits_per_colour.guess(8, "it is not dithered (" + place + ")");
    });
  }

  void read_lvds(PanelFacts& facts) const {
    with({"lcd_lvds_ch", "lcd_lvds_if"}, [&](int kind, const std::string& place) {
      facts.channels.state(kind == 1 ? 2 : 1, place);
    });
    with({"lcd_lvds_bitwidth", "lcd_lvds_colordepth"}, [&](int narrow, const std::string& place) {
      facts.bits_per_colour.state(narrow == 1 ? 6 : 8, place);
    });
    with({"lcd_lvds_mode"}, [&](int jeida, const std::string& place) {
      if (facts.bits_per_colour.value != 8) return;
      facts.mapping.state(jeida == 1 ? LvdsMapping::kJeida24 : LvdsMapping::kVesa24, place);
    });
  }

  // A file lists the settings of every kind of link, and leaves those that it does not use at 0.
  void note_the_rest(Display& display) const {
    for (const auto& [name, property] : node_.properties) {
      const bool foreign = contains(name, "lvds") && display.facts.bus.value != kLvdsBus;
      if (foreign || contains(name, "pwm") || !starts_with(name, "lcd_") ||
          tree_.cells(property.value) == std::vector<double>{0}) {
        property.read = true;
      }
    }
    std::vector<std::string> unread;
    name_unread(node_, Unread::kThoseThatBear, unread);
    note_unread(unread, display.notes);
  }

  const SourceNode& node_;
  const SourceTree& tree_;
};

}  // namespace

Displays read_allwinner(const Paste& paste) {
  Displays displays;
  for (const SourceNode& node : paste.tree.nodes()) {
    // Unused sections have a size of 0, and a driver's code has no number here.
    const bool sized = paste.tree.number(node.peek("lcd_x")).value_or(0) > 0;
    if (node.deleted || !sized || displays.size() == kMostTimings) continue;
    displays.push_back(LcdSettings(node, paste.tree).display());
  }
  return displays;
}

}  // namespace panelbench
