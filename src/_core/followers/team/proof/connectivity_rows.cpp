#include "followers/team/proof/connectivity_rows.hpp"

#include <map>

#include "followers/cuts/max_flow.hpp"
#include "followers/team/tuning.hpp"

namespace oig::team {

int ConnectivityRow::coefficient(const Nodes& stops) const {
    int total = 0;
    bool was_inside = false;
    for (int node : stops) {
        total += (node == stop) - (inside[node] && !was_inside);
        was_inside = inside[node];
    }
    return total;
}

// A set is left as often as it is entered, so a minimum cut may ignore the directions.
std::vector<ConnectivityRow> violated_connectivity_rows(const std::vector<Share>& solution, int nodes, int most) {
    const int gate = nodes;
    Numbers visits(nodes, 0.0);
    std::map<std::pair<int, int>, double> flows;
    for (const auto& [route, weight] : solution) {
        int last = gate;
        for (int node : route.stops) {
            visits[node] += weight;
            flows[std::minmax(last, node)] += weight;
            last = node;
        }
        flows[{last, gate}] += weight;
    }
    std::vector<WeightedEdge> edges;
    for (const auto& [ends, flow] : flows) edges.push_back({ends.first, ends.second, flow});
    MaxFlow graph(nodes + 1, edges);
    graph.set_sink(gate, true);

    std::vector<ConnectivityRow> rows;
    std::vector<char> covered(nodes, false);
    for (int stop : by_decreasing(nodes, [&](int node) { return visits[node]; })) {
        if (covered[stop] || count(rows) >= most) continue;
        const Nodes set = graph.cut_below(stop, 2.0 * (visits[stop] - ConnectivityTuning::least_violation));
        if (set.empty()) continue;
        ConnectivityRow& row = rows.emplace_back(ConnectivityRow{stop, std::vector<char>(nodes, false)});
        for (int node : set) {
            row.inside[node] = true;
            covered[node] = true;
        }
    }
    return rows;
}

}  // namespace oig::team
