#include "models/description/link_choice.h"

namespace panelbench {

Link overridden(Link link, const std::optional<std::string>& kind,
                const std::optional<std::string>& rate, const std::optional<std::string>& mapping) {
  if (kind) {
    const bool had_mapping = link.is_lvds();
    link.kind = parse_link_kind(*kind);
    if (!had_mapping) {
      link.mapping = link.bits_per_colour == 6 ? LvdsMapping::kJeida18 : LvdsMapping::kVesa24;
    }
  }
  if (rate) link.rate = parse_link_rate(*rate);
  if (mapping) {
    link.mapping = parse_lvds_mapping(*mapping);
    link.bits_per_colour = link.mapping == LvdsMapping::kJeida18 ? 6 : 8;
  }
  return link;
}

}  // namespace panelbench
