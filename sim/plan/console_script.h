#pragma once

#include <optional>
#include <string>
#include <vector>

#include "models/common/units.h"
#include "models/patterns/pattern.h"

namespace panelbench {

// A file of console commands, one a line. Blank lines and those that start with # are dropped.
// "wait MS" is the bench's own. Throws InputError.
std::vector<std::string> read_console_script(const std::string& path);

// The time of a "wait MS" line; nothing for any other.
std::optional<Milliseconds> wait_of(const std::string& line);

// Every picture that the commands may bring up, starting from `first`.
std::vector<PatternChoice> patterns_asked_for(const PatternChoice& first,
                                              const std::vector<std::string>& commands);

}  // namespace panelbench
