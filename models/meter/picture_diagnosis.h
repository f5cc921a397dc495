#pragma once

#include <string>

#include "models/findings/picture.h"

namespace panelbench {

// Whether a received pixel is within `tolerance` 8-bit steps of the expected one, in each colour.
// The bits that the link does not carry do not count against it.
bool is_close(Rgb received, Rgb expected, int bits_per_colour, int tolerance);

// The mistake that turns `expected` into `received`, or "": colours in the wrong order or inverted,
// a bus wired backwards, or a picture that is shifted or mirrored. They have one size.
std::string picture_mistake(const Picture& received, const Picture& expected, int tolerance);

}  // namespace panelbench
