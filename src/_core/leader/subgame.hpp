#pragma once

#include "tours/tour_pool.hpp"

namespace oig {

// A pool tour, and no more than it collects under the picks made so far.
struct Threat {
    int tour;
    double value;
};

// A node of the leader's enumeration. To beat the target, the remaining picks must take every threat below it.
struct Subgame {
    std::vector<Word> open;  // The nodes that may still be picked, by rank of prize.
    double budget;           // What is left to spend.
    std::vector<Threat> threats;
    Nodes branched;  // The nodes tried as the next pick, in order. Each is spared after its turn.
};

// What picking each node costs and takes away, by rank of prize.
struct Stakes {
    Numbers costs, losses;

    // 1 for whole prizes, where falling below the target means falling a whole unit below; else 0.
    double step;

    double need(const Threat& threat, double target) const { return threat.value - target + step; }
};

}  // namespace oig
