#pragma once

#include "models/pasted/found_display.h"
#include "models/sources/source_tree.h"

namespace panelbench {

// The link, size and delays of the display whose node is `owner`. They may stand in that node, its
// timing, its ports, the node above, or the devices that its endpoints lead to.
void read_tree_facts(const SourceNode& owner, const SourceNode& timing, const SourceTree& tree,
                     Display& display);

}  // namespace panelbench
