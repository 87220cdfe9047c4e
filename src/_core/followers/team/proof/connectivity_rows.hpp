#pragma once

#include "followers/team/proof/subset_rows.hpp"

namespace oig::team {

// A route enters a set of stops at least as often as it visits one of them. That holds for each true route, and cuts
// off those that circle in a cluster (Fischetti, Salazar and Toth 1998).
struct ConnectivityRow {
    static constexpr double limit = 0.0;

    int stop;
    std::vector<char> inside;  // By node. It holds the stop.

    // The visits to the stop, less the entries.
    int coefficient(const Nodes& stops) const;
};

std::vector<ConnectivityRow> violated_connectivity_rows(const std::vector<Share>& solution, int nodes, int most);

}  // namespace oig::team
