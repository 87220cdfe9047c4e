#include <utility>

#include "cuts/max_flow.hpp"
#include "cuts/separators.hpp"

namespace oig {
namespace {

// Joins two nodes when the edge between them carries half the degree of each. Adding either to a set that holds the
// other never enlarges the boundary, so some most violated set keeps them together.
DisjointSets shrink(const Support& support) {
    DisjointSets groups(support.size());
    for (const auto& [a, b, weight] : support.edges)
        if (a != support.depot && b != support.depot && weight >= std::max(support.visits[a], support.visits[b]) - 1e-9)
            groups.join(a, b);
    return groups;
}

}  // namespace

Cut gsec(const Support& support, Nodes set) {
    std::sort(set.begin(), set.end());
    const int witness = support.most_visited(set);
    return {Family::gsec, std::move(set), {{witness, -2.0}}, {}, 0.0};
}

void spread_over_witnesses(Cut& cut, const Support& support) {
    constexpr int fewest_witnesses = 10;
    const double entry = support.boundary(cut.set) / 2.0;
    const double threshold = entry + 0.1 * (support.visits[support.most_visited(cut.set)] - entry);
    Nodes witnesses = cut.set;
    std::erase_if(witnesses, [&](int node) { return support.visits[node] < threshold; });
    if (count(witnesses) < fewest_witnesses) return;
    cut.terms.clear();
    for (int node : witnesses) cut.terms.push_back({node, -2.0 / count(witnesses)});
}

Cuts separate_gsec(const Support& support) {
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
        if (source == support.depot || members[source].empty() || std::exchange(done[source], 1)) continue;
        Nodes set;
        for (int group : flow.cut_below(source, 2.0 * support.visits[node] - least_violation))
            set.insert(set.end(), members[group].begin(), members[group].end());
        if (!set.empty()) cuts.push_back(gsec(support, std::move(set)));
        flow.set_sink(source, true);
    }
    return cuts;
}

}  // namespace oig
