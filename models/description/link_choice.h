#pragma once

#include <optional>
#include <string>

#include "models/description/link.h"

namespace panelbench {

// A panel's link with the user's choices of kind, rate and mapping, by their names on the command
// line. Throws InputError.
Link overridden(Link link, const std::optional<std::string>& kind,
                const std::optional<std::string>& rate, const std::optional<std::string>& mapping);

}  // namespace panelbench
