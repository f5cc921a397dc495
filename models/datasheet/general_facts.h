#pragma once

#include "models/datasheet/sheet.h"
#include "models/datasheet/timing_draft.h"
#include "models/pasted/found_display.h"

// What a datasheet says in its prose and its table of general specifications.

namespace panelbench {

void read_model_name(const Sheet& sheet, Display& display);
void read_resolution(const Sheet& sheet, TimingEvidence& evidence);
// An area is taken only if it has the shape of the mode.
void read_active_area(const Sheet& sheet, const Mode& mode, PanelFacts& facts);
Fact<bool> read_de_mode(const Sheet& sheet);
// A note such as "(1366+B)*(768+A)*60 < 80MHz".
Limit read_bound_on_totals(const Sheet& sheet, const Mode& mode, Provenance& provenance);

}  // namespace panelbench
