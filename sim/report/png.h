#pragma once

#include <string>

#include "models/findings/picture.h"

namespace panelbench {

// 8-bit RGB, one pixel a pixel. The picture must not be empty.
std::string encode_png(const Picture& picture);

}  // namespace panelbench
