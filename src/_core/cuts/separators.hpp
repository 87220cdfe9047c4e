#pragma once

#include "base/arena.hpp"
#include "cuts/cut.hpp"

// One function for each cut family. Each returns cuts that the point violates.
// They hold for the cycles through the depot that have at least three nodes and fit the length limit.
namespace oig {

// x(e) <= y(i) for an end i of e. Exact.
Cuts separate_logical(const Support& support);

// x(delta(S)) >= 2 y(i) for i in S and the depot outside S. Exact.
Cuts separate_gsec(const Support& support);
Cut gsec(const Support& support, Nodes set);

// Turns a GSEC into the mean of its set's most violated ones, if they are many. An LP escapes a single one by giving up
// that one node.
void spread_over_witnesses(Cut& cut, const Support& support);

// GSECs of the discs around a few far-flung nodes. Maximum flow misses most of these nested sets, and it is they that
// make the LP pay for crossing the empty parts of a map. Heuristic.
Cuts separate_moats(const Support& support, const Arena& arena);

// x(E(C)) <= y(V(C)) - 1 for a cycle C through the depot that is too long. Heuristic.
Cuts separate_cycle_cover(const Support& support, const Arena& arena);
Cut cycle_cover(const Nodes& cycle);

// x(delta(H) \ T) - x(T) >= 1 - |T| for an odd number of edges T in delta(H). Heuristic.
Cuts separate_blossom(const Support& support);

// x(delta(S)) >= 2 when S holds the depot and is worth less than `wanted`. Heuristic.
// It holds only for the tours worth `wanted`.
Cuts separate_connectivity(const Support& support, const Numbers& values, double wanted);

}  // namespace oig
