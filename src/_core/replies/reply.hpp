#pragma once

#include "base/containers.hpp"

namespace oig {

// Something that the follower can do. To the leader it is only a set of nodes: their order and `route_sizes` are the
// follower's witness that it can visit them all.
struct Reply {
    Nodes nodes;                     // Each once.
    double value = -1.0;             // Under the prizes that it was found for. Negative if there is no reply.
    double length = 0.0;             // Of two witnesses for the same nodes, the shorter is kept.
    std::vector<int> route_sizes{};  // How a follower with several routes divides the nodes among them.
};

inline double value_of(const Nodes& nodes, const Numbers& values) {
    double total = 0.0;
    for (int node : nodes) total += values[node];
    return total;
}

}  // namespace oig
