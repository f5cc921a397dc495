#include "models/import/pasted_text.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <cmath>

#include "models/common/number.h"
#include "models/common/text.h"

namespace panelbench {
namespace {

bool is_name_letter(char letter) {
  return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '-';
}

// "eDP-1", "LVDS1", "card0-HDMI-A-1" or "eDP connected", but not "DisplayPort interface".
std::string connector_named_in(std::string_view line) {
  constexpr std::array<std::string_view, 8> kKinds = {"eDP", "LVDS", "DSI", "HDMI",
                                                      "DP",  "DVI",  "VGA", "DisplayPort"};
  for (const std::string_view kind : kKinds) {
    const std::size_t start = line.find(kind);
    if (start == std::string::npos) continue;
    if (start > 0 && line[start - 1] != '-' && is_name_letter(line[start - 1])) continue;
    std::size_t end = start + kind.size();
    while (end < line.size() && end < start + 24 && is_name_letter(line[end])) ++end;
    const bool numbered = std::isdigit(static_cast<unsigned char>(line[end - 1])) != 0;
    const bool announced = starts_with(line.substr(end), " connected") ||
                           starts_with(line.substr(end), " disconnected") ||
                           contains(line.substr(0, start), "EDID for output");
    // The character column of a dump may spell anything.
    const bool in_dump = contains(line, "...") || contains(line, "|");
    if ((numbered && !in_dump) || announced) return std::string(line.substr(start, end - start));
  }
  return "";
}

}  // namespace

std::string_view without_leaders(std::string_view line) {
  std::size_t start = std::min(line.size(), line.find_first_not_of(" \t>+#/*;%|`"));
  const bool is_flag = start > 0 && start < line.size() && line[start - 1] == '+' &&
                       lower_case(line.substr(start + 1, 4)) == "sync";
  line.remove_prefix(is_flag ? start - 1 : start);
  return trim(starts_with(line, "-- ") ? line.substr(3) : line);
}

std::string without_c_comments(std::string_view text) {
  std::string code(text);
  for (std::size_t at = code.find('/'); at != std::string::npos; at = code.find('/', at + 1)) {
    const std::string_view here = text.substr(at, 3);
    std::size_t end = at;
    if (starts_with(here, "//")) {
      end = std::min(text.find('\n', at), text.size());
    } else if (starts_with(here, "/*") && here != "/*/") {  // as in /sys/class/drm/*/edid
      end = text.find("*/", at + 2);
      if (end == std::string::npos) break;
      end += 2;
    }
    std::replace_if(
        code.begin() + at, code.begin() + end, [](char letter) { return letter != '\n'; }, ' ');
  }
  return code;
}

std::optional<double> number_in(std::string_view word) {
  const bool hex = starts_with(word, "0x") || starts_with(word, "0X");
  if (hex) word.remove_prefix(2);
  const auto number =
      parse_number<double>(word, hex ? std::chars_format::hex : std::chars_format::fixed);
  return number && std::isfinite(*number) ? number : std::nullopt;
}

int as_size(double number) { return static_cast<int>(std::clamp(number, -1e8, 1e8)); }

Connectors::Connectors(const Lines& lines) {
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (lines[i].size() < 3) continue;
    std::string name = connector_named_in(lines[i]);
    if (!name.empty()) mentions_.emplace_back(i + 1, std::move(name));
  }
}

std::string Connectors::at_line(long line) const {
  const auto after =
      std::partition_point(mentions_.begin(), mentions_.end(),
                           [&](const auto& mention) { return mention.first <= line; });
  return after == mentions_.begin() ? "" : std::prev(after)->second;
}

}  // namespace panelbench
