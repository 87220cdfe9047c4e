#include "followers/tour/rounding.hpp"

#include "followers/tour/tuning.hpp"

namespace oig {
namespace {

// Joins the `chosen` nodes into paths along the heaviest edges. For each node, its neighbours on its path.
std::vector<Nodes> heaviest_paths(const Network& network, const Support& support, const std::vector<char>& chosen,
                                  Random& random) {
    Numbers weights;
    for (const WeightedEdge& edge : support.edges)
        weights.push_back(edge.weight + TourLpTuning::weight_noise * random.unit());
    std::vector<Nodes> linked(network.size);
    // On a directed map an edge at the depot may be the way home.
    const int at_depot = network.directed ? 0 : 1;
    const auto has_room = [&](int node) {
        return chosen[node] && count(linked[node]) < (node == network.depot ? at_depot : 2);
    };
    DisjointSets paths(network.size);
    for (int index : by_decreasing(count(weights), [&](int edge) { return weights[edge]; })) {
        const WeightedEdge& edge = support.edges[index];
        if (!has_room(edge.a) || !has_room(edge.b) || !paths.join(edge.a, edge.b)) continue;
        linked[edge.a].push_back(edge.b);
        linked[edge.b].push_back(edge.a);
    }
    return linked;
}

// How much longer the path is from this end than from the other, or 0 if it is not.
double wrong_way_cost(const Network& network, const std::vector<Nodes>& linked, int end) {
    double excess = 0.0;
    for (int previous = -1, node = end; network.directed;) {
        const auto next = std::find_if(linked[node].begin(), linked[node].end(), [&](int n) { return n != previous; });
        if (next == linked[node].end()) break;
        excess += network.levelled(node, *next) - network.levelled(*next, node);
        previous = node;
        node = *next;
    }
    return std::max(excess, 0.0);
}

// A tour through the nodes visited at least `threshold`, along the heaviest edges. It may be too long.
Tour guided_tour(const Network& network, const Support& support, double threshold, Random& random) {
    std::vector<char> pending(network.size);
    for (int node = 0; node < network.size; ++node) pending[node] = support.visits[node] >= threshold;
    pending[network.finish] = network.closed();
    pending[network.depot] = 1;
    const std::vector<Nodes> linked = heaviest_paths(network, support, pending, random);

    const auto next_after = [&](int node) {
        int next = -1;
        for (int other : linked[node])
            if (pending[other]) next = other;
        if (next >= 0) return next;
        double least = infinity;
        for (int end = 0; end < network.size; ++end) {
            if (!pending[end] || count(linked[end]) == 2) continue;
            const double cost = network.levelled(node, end) + wrong_way_cost(network, linked, end);
            if (cost < least) {
                least = cost;
                next = end;
            }
        }
        return next;
    };
    Tour tour;
    for (int node = network.depot; node >= 0; node = next_after(node)) {
        tour.push_back(node);
        pending[node] = 0;
    }
    if (!network.closed()) tour.push_back(network.finish);
    return tour;
}

}  // namespace

Reply round_point(const TourLp& lp, const double* point, TourSearch& search, int kicks) {
    const double threshold = TourLpTuning::least_threshold + TourLpTuning::threshold_range * search.random.unit();
    const Tour start = guided_tour(lp.network, lp.support(point), threshold, search.random);
    return search.improve(start, lp.values, kicks, infinity, std::nullopt);
}

}  // namespace oig
