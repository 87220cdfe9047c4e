#pragma once

#include "followers/network.hpp"

namespace oig {

// The sets of an average-linkage clustering of the reachable nodes, to branch on. None holds the depot or the finish:
// a cluster that would is replaced by the nodes outside it.
std::vector<Nodes> find_clusters(const Network& network);

// Every other node along a shortest spanning tree. On a grid these are the squares of one colour, and a tour on short
// edges visits both colours equally often.
Nodes checkerboard(const Network& network);

}  // namespace oig
