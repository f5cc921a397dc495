#include "models/sources/connectors.h"

#include <algorithm>
#include <array>
#include <cctype>

#include "models/common/text.h"

namespace panelbench {
namespace {

constexpr std::array<std::pair<std::string_view, const char*>, 4> kBuiltInConnectors = {
    {{"eDP", kEdpBus}, {"LVDS", kLvdsBus}, {"DSI", kDsiBus}, {"DPI", kRgbBus}}};

bool is_name_letter(char letter) {
  return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '-';
}

// "eDP-1", "LVDS1", "card0-HDMI-A-1" or "eDP connected", but not "DisplayPort interface".
std::string connector_named_in(std::string_view line) {
  for (const std::string_view kind :
       {"eDP", "LVDS", "DSI", "DPI", "HDMI", "DP", "DVI", "VGA", "DisplayPort"}) {
    const std::size_t start = line.find(kind);
    if (start == std::string::npos) continue;
    if (start > 0 && line[start - 1] != '-' && is_name_letter(line[start - 1])) continue;
    std::size_t end = start + kind.size();
    while (end < line.size() && end < start + 24 && is_name_letter(line[end])) ++end;
    const bool announced = starts_with(line.substr(end), " connected") ||
                           starts_with(line.substr(end), " disconnected") ||
                           contains(line.substr(0, start), "EDID for output");
    // The character column of a dump may spell anything.
    const bool in_dump = contains(line, "...") || contains(line, "|");
    if ((is_digit(line[end - 1]) && !in_dump) || announced) {
      return std::string(line.substr(start, end - start));
    }
  }
  return "";
}

bool is_bare_mode(std::string_view line) {
  line = without_leaders(line);
  if (line.empty() || !is_digit(line[0]) || line.size() > 120) return false;
  const std::vector<std::string> words = split_words(line);
  return words.size() >= 2 && contains(words[0], "x") && contains(words[1], ".") &&
         !contains(words[0], "@") && line.find_first_not_of("0123456789xi_.*+ \t") == line.npos;
}

}  // namespace

Connectors::Connectors(const Lines& lines) {
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (lines[i].size() < 3) continue;
    std::string name = connector_named_in(lines[i]);
    if (!name.empty()) {
      const bool disconnected = contains(lines[i], "disconnected");
      mentions_.push_back({std::move(name), static_cast<long>(i + 1),
                           !disconnected && contains(lines[i], "connected"), disconnected});
    } else if (!mentions_.empty() && is_bare_mode(lines[i])) {
      mentions_.back().lists_bare_modes = true;
    }
  }
}

ConnectorMention Connectors::at_line(long line) const {
  const auto after =
      std::partition_point(mentions_.begin(), mentions_.end(),
                           [&](const ConnectorMention& mention) { return mention.line <= line; });
  return after == mentions_.begin() ? ConnectorMention() : *std::prev(after);
}

bool is_built_in_connector(const std::string& name) {
  return std::any_of(kBuiltInConnectors.begin(), kBuiltInConnectors.end(),
                     [&](const auto& kind) { return starts_with(name, kind.first); });
}

void attach(const ConnectorMention& connector, Display& display) {
  display.connector = connector.name;
  for (const auto& [kind, bus] : kBuiltInConnectors) {
    if (!starts_with(connector.name, kind)) continue;
    // The connector outweighs an EDID, which may be a bridge's.
    display.facts.bus = {bus, true, quotation(line_place(connector.line), connector.name)};
  }
}

}  // namespace panelbench
