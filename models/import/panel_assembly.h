#pragma once

#include <optional>
#include <string>

#include "models/pasted/found_display.h"

namespace panelbench {

// "1920x1080"
std::string size_text(const Mode& mode);

// The panel that a display is with one of its timings. What the source does not state is assumed,
// and said to be. `asked` is the user's own choice of link.
Panel assemble_panel(const Display& display, const FoundTiming& timing,
                     const std::optional<LinkKind>& asked);

}  // namespace panelbench
