#pragma once

#include <charconv>
#include <optional>
#include <string_view>

namespace panelbench {

// The number that is the whole of `text`, if it fits the type. `format` is a radix or a
// std::chars_format. There is no "+", no "0x" and no space, and the locale plays no part.
template <typename Number, typename... Format>
std::optional<Number> parse_number(std::string_view text, Format... format) {
  Number value{};
  const char* const end = text.data() + text.size();
  const auto [rest, error] = std::from_chars(text.data(), end, value, format...);
  if (error != std::errc() || rest != end) return std::nullopt;
  return value;
}

}  // namespace panelbench
