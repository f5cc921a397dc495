#pragma once

#include <set>
#include <string>
#include <vector>

#include "sim/design/hierarchy.h"
#include "sim/toolchain/files.h"

namespace panelbench {

struct BenchNet {
  std::string scope;  // the instances from the top down, with dots between
  std::string name;
  bool is_input = false;
  bool is_port = false;
};

// A design inside the module that the driver runs.
struct BenchSource {
  FileSet files;
  std::vector<BenchNet> nets;  // as the driver numbers them
  bool has_delays = false;
  bool has_waits = false;
  std::set<std::string> ignored;  // settings of cells that their models lack
};

// `depth` is how many levels of inner nets to bring out besides the ports. Throws InputError.
BenchSource bench_source(const UnitLibrary& library, const Hierarchy& hierarchy, int depth);

}  // namespace panelbench
