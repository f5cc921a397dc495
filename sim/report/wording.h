#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "models/findings/report.h"

// The phrases that every form of a report shares.
namespace panelbench {

// "frame 1, line 384, 24.58 ms"
std::string describe(const Place& place);

// "76.5 MHz, 1366/16/16/182 x 768/3/14/21, 60.072 Hz", with "?" for what was not measured.
std::string describe(const Measured& measured);

// The check's message, and where it applies.
std::string explain(const Check& check);

// "24 passed, 1 failed, 3 not checked"
std::string tally(const Checks& checks);

// What the verdict is worth, a phrase each: where the limits came from, what was waived, and what
// was not judged.
std::vector<std::string> qualifications(const Report& report);

// The text in lines that fit a terminal. `lead` takes up the indent of the first.
std::string paragraph(const std::string& lead, std::size_t indent, const std::string& text);

// The distance to the nearer bound, negative outside it. Counts and exact sizes have none.
std::optional<double> margin_of(const Check& check);

}  // namespace panelbench
