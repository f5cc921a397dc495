#pragma once

#include "models/datasheet/sheet.h"
#include "models/pasted/found_display.h"

namespace panelbench {

// The link, from the pin table and the lines that name the interface. The pins outweigh the prose.
void read_interface(const Sheet& sheet, PanelFacts& facts);

}  // namespace panelbench
