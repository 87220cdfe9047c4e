#pragma once

#include "followers/team/network.hpp"

namespace oig::team {

// A route of the master's solution, and how much of it is taken.
struct Share {
    Route route;
    double weight;
};

// Of three stops, at most one route visits two (Jepsen, Petersen, Spoorendonk and Pisinger 2008). A visit is forgotten
// when the route leaves the row's memory, which only weakens the row (Pecin, Pessoa, Poggi and Uchoa 2017).
struct SubsetRow {
    static constexpr double limit = 1.0;

    std::array<int, 3> members;
    std::vector<char> memory;  // By node. It holds the members.

    int coefficient(const Nodes& stops) const;
};

std::vector<SubsetRow> violated_subset_rows(const std::vector<Share>& solution, int nodes, int most,
                                            const Clock& clock);

}  // namespace oig::team
