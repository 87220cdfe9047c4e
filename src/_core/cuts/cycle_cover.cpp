#include "cuts/separators.hpp"

namespace oig {

// A tour that used every edge of the cycle would be the cycle. Any other has a visited node more than it has edges
// there, because it visits the depot.
Cut cycle_cover(const Nodes& cycle) {
    Cut cut{Family::cycle_cover, {}, {}, {}, 1.0};
    for (int index = 0; index < count(cycle); ++index) {
        cut.terms.push_back({cycle[index], 1.0});
        cut.edges.push_back({cycle[index], cycle[(index + 1) % count(cycle)], 1.0});
    }
    return cut;
}

// Tries each cycle through the depot that one more edge closes in a maximum spanning tree.
Cuts separate_cycle_cover(const Support& support, const Arena& arena) {
    DisjointSets trees(support.size());
    std::vector<WeightedEdge> tree_edges, chords;
    for (int index : by_decreasing(count(support.edges), [&](int edge) { return support.edges[edge].weight; })) {
        const WeightedEdge& edge = support.edges[index];
        (trees.join(edge.a, edge.b) ? tree_edges : chords).push_back(edge);
    }
    const Support tree(support.visits, std::move(tree_edges), support.depot);

    // Along the tree's path from the depot: the first node, the length, and visits less edge weights.
    struct Path {
        int parent = -1, branch = -1;
        double length = 0.0, surplus = 0.0;
    };
    std::vector<Path> paths(support.size());
    paths[support.depot].branch = support.depot;
    for (Nodes stack{support.depot}; !stack.empty();) {
        const int node = stack.back();
        stack.pop_back();
        const Path& path = paths[node];
        for (const auto& [child, weight] : tree.arcs(node)) {
            if (child == path.parent) continue;
            paths[child] = {node, node == support.depot ? child : path.branch,
                            path.length + arena.cycle_length(node, child),
                            path.surplus + support.visits[child] - weight};
            stack.push_back(child);
        }
    }

    Cuts cuts;
    for (const auto& [a, b, weight] : chords) {
        const Path &left = paths[a], &right = paths[b];
        if (left.branch < 0 || left.branch == right.branch) continue;
        const bool too_long = left.length + right.length + arena.cycle_length(a, b) > arena.limit * (1.0 + 1e-12);
        const double surplus = support.visits[support.depot] + left.surplus + right.surplus - weight;
        if (!too_long || surplus >= 1.0 - least_violation) continue;
        Nodes cycle;
        for (int node = a; node >= 0; node = paths[node].parent) cycle.push_back(node);
        std::reverse(cycle.begin(), cycle.end());
        for (int node = b; node != support.depot; node = paths[node].parent) cycle.push_back(node);
        cuts.push_back(cycle_cover(cycle));
    }
    return cuts;
}

}  // namespace oig
