// The generalised subtour elimination constraints: x(delta(S)) >= 2 y(i) for i in S and the depot outside S.
// Exact, by maximum flow (Fischetti, Salazar and Toth 1998).

#include "base/tolerances.hpp"
#include "followers/cuts/families.hpp"
#include "followers/cuts/max_flow.hpp"

namespace oig {
namespace {

// Joins two nodes when the edge between them carries half the degree of each. Adding either to a set that holds the
// other never enlarges the boundary, so some most violated set keeps them together.
DisjointSets shrink(const Support& support) {
    DisjointSets groups(support.size());
    for (const auto& [a, b, weight] : support.edges)
        if (a != support.depot && b != support.depot &&
            weight >= std::max(support.visits[a], support.visits[b]) - tolerance::flow)
            groups.join(a, b);
    return groups;
}

}  // namespace

Cuts separate_gsec(const Query& query) {
    const Support& support = query.support;
    DisjointSets groups = shrink(support);
    std::vector<Nodes> members(support.size());
    for (int node = 0; node < support.size(); ++node)
        if (support.visits[node] > 0.0 || !support.arcs(node).empty()) members[groups.find(node)].push_back(node);
    std::vector<WeightedEdge> between;
    for (const auto& [a, b, weight] : support.edges)
        if (groups.find(a) != groups.find(b)) between.push_back({groups.find(a), groups.find(b), weight});

    // Sources go by decreasing visit, and each then becomes a sink: a violated set that held it and a later source
    // would be violated for it too, so nothing is missed.
    MaxFlow flow(support.size(), between);
    flow.set_sink(support.depot, true);
    Cuts cuts;
    std::vector<char> done(support.size(), 0);
    for (int node : by_decreasing(support.size(), [&](int other) { return support.visits[other]; })) {
        const int source = groups.find(node);
        if (source == support.depot || members[source].empty() || done[source]) continue;
        done[source] = 1;
        Nodes set;
        for (int group : flow.cut_below(source, 2.0 * support.visits[node] - tolerance::violation))
            set.insert(set.end(), members[group].begin(), members[group].end());
        if (!set.empty()) cuts.push_back(subtour_cut(support, std::move(set)));
        flow.set_sink(source, true);
    }
    return cuts;
}

}  // namespace oig
