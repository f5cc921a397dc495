#pragma once

#include <string>
#include <vector>

namespace panelbench {

// Whether this was built with GTKWave's FST library. Without it, the functions below fail.
bool has_fst_library();

// Each writes part of an FST file as the text of a VCD, and returns whether that worked. They are
// for a process of their own, which a damaged file may crash or end.
bool print_fst_header(const std::string& path, int descriptor);
bool print_fst_changes(const std::string& path, const std::vector<int>& nets, int descriptor);

}  // namespace panelbench
