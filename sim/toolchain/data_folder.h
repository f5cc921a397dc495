#pragma once

#include <filesystem>

namespace panelbench {

// The folder that holds rtl/, sim/board/driver/ and scripts/ecp5-tools: share/panelbench beside an
// installed program, or else the checkout that the program was built from. Throws InputError.
std::filesystem::path data_folder();

// Where compiled board models, synthesis logs and the ECP5 tools go: $PANELBENCH_CACHE, or else
// cache/ in the build folder, or else the user's cache folder. It is made if need be.
std::filesystem::path cache_folder();

}  // namespace panelbench
