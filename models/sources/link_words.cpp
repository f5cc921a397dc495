#include "models/sources/link_words.h"

#include <algorithm>
#include <array>

#include "models/common/text.h"

namespace panelbench {
namespace {

struct BusFormat {
  std::string_view name;
  int number;
  const char* bus;
  int bits;
  std::optional<LvdsMapping> mapping;
};

constexpr const char* kSerialBus = "a serial 8-bit bus";

constexpr std::array<BusFormat, 11> kBusFormats = {{
    {"RGB666_1X7X3_SPWG", 0x1010, kLvdsBus, 6, LvdsMapping::kJeida18},
    {"RGB888_1X7X4_SPWG", 0x1011, kLvdsBus, 8, LvdsMapping::kVesa24},
    {"RGB888_1X7X4_JEIDA", 0x1012, kLvdsBus, 8, LvdsMapping::kJeida24},
    {"RGB666_1X18", 0x1009, kRgbBus, 6},
    {"RGB666_1X24_CPADHI", 0x1015, kRgbBus, 6},
    {"RGB888_1X24", 0x100a, kRgbBus, 8},
    {"RGB565_1X16", 0x1017, kRgbBus, 6},
    {"RGB565_1X24_CPADHI", 0x1022, kRgbBus, 6},
    {"RGB888_3X8_DELTA", 0x101d, kSerialBus, 8},
    {"RGB888_3X8", 0x101c, kSerialBus, 8},
    {"Y8_1X8", 0x2001, kSerialBus, 8},
}};

bool bears_on_the_panel(const std::string& name) {
  if (contains_any(name, {"gpio", "pinctrl", "supply", "clocks", "clock_names", "endpoint", "num_",
                          "cells", "assigned", "phy", "reset_names", "regulator", "dma"})) {
    return false;
  }
  return contains_any(
      name, {"delay",  "lvds",      "lane",    "format", "fmt",    "flags",  "mapping", "width",
             "height", "dual",      "channel", "swap",   "mirror", "invert", "_pol",    "sync",
             "bpc",    "bpp",       "depth",   "_edge",  "active", "wiring", "flip",    "_hpd",
             "hpd_",   "connector", "_to_",    "_ms",    "porch",  "_if",    "face",    "_rate",
             "io_c",   "phase",     "pcr",     "lcdcon2"});
}

}  // namespace

bool read_bus_format(const std::string& value, const std::string& place, PanelFacts& facts) {
  const std::size_t start = std::min(value.size(), value.find_first_not_of("<( "));
  const auto number = number_in(value.substr(start, value.find_first_of(">) ", start) - start));
  const auto* const format = std::find_if(
      kBusFormats.begin(), kBusFormats.end(),
      [&](const BusFormat& one) { return number == one.number || contains(value, one.name); });
  if (format == kBusFormats.end()) return false;
  facts.bits_per_colour.state(format->bits, place);
  if (format->mapping) facts.mapping.state(*format->mapping, place);
  if (format->bus == kRgbBus) {
    // LVDS and eDP panels behind a bridge are given these formats too.
    facts.bus.guess(kRgbBus, "the bus format is a parallel one (" + place + ")");
  } else if (format->bus == kLvdsBus) {
    facts.bus.state(kLvdsBus, place);
  } else {
    facts.bus = {format->bus, true, place};
  }
  return !contains(format->name, "565");
}

std::optional<int> depth_in_format_name(const std::string& name) {
  const std::string lower = lower_case(name);
  if (contains_any(lower, {"888", "rgb24", "bgr24"})) return 8;
  if (contains_any(lower, {"666", "565", "rgb18"})) return 6;
  return std::nullopt;
}

std::optional<int> depth_of_bus_width(double width) {
  if (width == 24) return 8;
  if (width == 18 || width == 16) return 6;
  return std::nullopt;
}

void read_delay(std::string_view delay, const Property* property, const SourceTree& tree,
                PanelFacts& facts) {
  const std::optional<double> ms = tree.number(property);
  if (!ms) return;
  if (*ms < 0 || *ms > 60'000) {
    property->read = false;
    return;
  }
  const PowerStep step = delay == "prepare"     ? PowerStep::kVddToVideo
                         : delay == "enable"    ? PowerStep::kVideoToBacklight
                         : delay == "disable"   ? PowerStep::kBacklightToVideoEnd
                         : delay == "unprepare" ? PowerStep::kVddOff
                                                : PowerStep::kVddToHpd;
  // A driver waits for at least each, which is the latest that HPD can come.
  Limit limit{ms, std::nullopt, std::nullopt, property->place()};
  if (step == PowerStep::kVddToHpd) std::swap(limit.min, limit.max);
  if (!facts.power.emplace(step, PowerLimit{std::string(delay), limit}).second) return;
  facts.provenance.stated[name_of(step)] = property->quote();
}

void read_size(const Property* width, const Property* height, const SourceTree& tree,
               PanelFacts& facts) {
  const std::optional<double> across = tree.number(width);
  const std::optional<double> down = tree.number(height);
  if (across && down) facts.state_size(*across, *down, width->quote() + ", " + height->quote());
}

void name_unknown_flags(const Property* flags, std::vector<std::string>& unread) {
  if (flags == nullptr) return;
  std::vector<std::string> unknown;
  for (const std::string_view flag : split_at(flags->value, '|')) {
    const bool known = flag.empty() || number_in(flag) ||
                       contains_any(flag, {"HSYNC", "VSYNC", "DE_HIGH", "INTERLACE", "HOR_HIGH_ACT",
                                           "VERT_HIGH_ACT", "MSB_TO_LSB"});
    if (!known) unknown.emplace_back(flag);
  }
  if (!unknown.empty()) unread.push_back(quotation(flags->place(), join(unknown, " | ")));
}

void name_unread(const SourceNode& node, Unread which, std::vector<std::string>& unread) {
  std::multimap<long, std::string> by_line;
  for (const auto& [name, property] : node.properties) {
    if (property.read && !property.replaced.empty()) {
      by_line.emplace(property.line, property.replaced + ", which a later line replaces");
    }
    if (property.read || (which == Unread::kThoseThatBear && !bears_on_the_panel(name))) continue;
    by_line.emplace(property.line, property.quote());
  }
  for (auto& entry : by_line) {
    if (std::count(unread.begin(), unread.end(), entry.second) > 0) continue;
    unread.push_back(std::move(entry.second));
  }
}

}  // namespace panelbench
