#include "models/pasted/found_display.h"

#include <fmt/core.h>

#include <algorithm>

#include "models/common/text.h"

namespace panelbench {

void PanelFacts::state_size(double width_mm, double height_mm, const std::string& place) {
  if (std::min(width_mm, height_mm) >= 1 && std::max(width_mm, height_mm) <= 10'000) {
    size_mm.state({width_mm, height_mm}, place);
  }
}

void PanelFacts::fall_back_on(const PanelFacts& other) {
  bus.fall_back_on(other.bus);
  if (!other.bus.value || other.bus.value == bus.value) {
    channels.fall_back_on(other.channels);
    mapping.fall_back_on(other.mapping);
    rate.fall_back_on(other.rate);
  }
  bits_per_colour.fall_back_on(other.bits_per_colour);
  size_mm.fall_back_on(other.size_mm);
  power.insert(other.power.begin(), other.power.end());
  provenance.stated.insert(other.provenance.stated.begin(), other.provenance.stated.end());
}

void note_unread(const std::vector<std::string>& lines, std::vector<std::string>& notes) {
  constexpr std::size_t kMostNamed = 16;
  if (lines.empty()) return;
  std::vector<std::string> named(lines.begin(), lines.begin() + std::min(lines.size(), kMostNamed));
  if (lines.size() > kMostNamed) named.push_back(fmt::format("{} more", lines.size() - kMostNamed));
  notes.push_back("Not understood or not modelled, so not judged: " + join(named, "; ") + ".");
}

}  // namespace panelbench
