#pragma once

#include "base/arena.hpp"

namespace oig {

// The sets of an average-linkage clustering of the reachable nodes, to branch on. None holds the depot or the finish:
// a cluster that would is replaced by the nodes outside it.
std::vector<Nodes> find_clusters(const Arena& arena);

}  // namespace oig
