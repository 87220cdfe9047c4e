#pragma once

#include "leader/cover_lp.hpp"
#include "leader/leader_problem.hpp"

namespace oig {

// A decision on one node, taken where the covering LP left `margin` of the budget unspent.
struct Move {
    int rank = -1;  // -1 if there was no LP.
    bool picks = false;
    double distance = 0.0;  // From the node's value in the LP.
    double margin = 0.0;
};

// A node of the leader's enumeration. To beat the target, the remaining picks must take every threat below it.
struct Subgame {
    Nodes picked;
    std::vector<Word> open;  // The nodes that may still be picked, by rank of prize.
    double budget = 0.0;     // What is left to spend.
    std::vector<Threat> threats;
    CoverLp lp;
    Nodes branched;  // The nodes tried as the next pick, in order. Each is spared after its turn.
    Move last_move;

    // The newest of those of the greatest value.
    const Threat& greatest_threat() const {
        return *std::max_element(threats.rbegin(), threats.rend(),
                                 [](const Threat& a, const Threat& b) { return a.value < b.value; });
    }
};

}  // namespace oig
