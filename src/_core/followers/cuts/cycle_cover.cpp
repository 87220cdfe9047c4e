// x(E(C)) <= y(V(C)) - 1 for a cycle C through the depot that is too long either way round. Heuristic: it tries each
// cycle that one more edge closes in a maximum spanning tree (Fischetti, Salazar and Toth 1998).

#include "base/tolerances.hpp"
#include "followers/cuts/families.hpp"

namespace oig {
namespace {

// The tree's path between the depot and a node.
struct Path {
    int parent = -1;
    int branch = -1;  // Its first node after the depot.
    double outward = 0.0;
    double homeward = 0.0;
    double surplus = 0.0;  // Visits less edge weights.
};

std::vector<Path> paths_from_depot(const Support& tree, const Network& network) {
    std::vector<Path> paths(tree.size());
    paths[tree.depot].branch = tree.depot;
    for (Nodes stack{tree.depot}; !stack.empty();) {
        const int node = stack.back();
        stack.pop_back();
        const Path& path = paths[node];
        for (const auto& [child, weight] : tree.arcs(node)) {
            if (child == path.parent) continue;
            paths[child] = {
                node, node == tree.depot ? child : path.branch, path.outward + network.cycle_length(node, child),
                path.homeward + network.cycle_length(child, node), path.surplus + tree.visits[child] - weight};
            stack.push_back(child);
        }
    }
    return paths;
}

}  // namespace

Cuts separate_cycle_cover(const Query& query) {
    const Support& support = query.support;
    const Network& network = query.network;
    DisjointSets trees(support.size());
    std::vector<WeightedEdge> tree_edges, chords;
    for (int index : by_decreasing(count(support.edges), [&](int edge) { return support.edges[edge].weight; })) {
        const WeightedEdge& edge = support.edges[index];
        (trees.join(edge.a, edge.b) ? tree_edges : chords).push_back(edge);
    }
    const std::vector<Path> paths = paths_from_depot({support.visits, std::move(tree_edges), support.depot}, network);
    const auto is_too_long = [&](int a, int b) {
        const double length = paths[a].outward + paths[b].homeward + network.cycle_length(a, b);
        return length > network.limit * (1.0 + tolerance::rounding);
    };

    Cuts cuts;
    for (const auto& [a, b, weight] : chords) {
        if (paths[a].branch < 0 || paths[a].branch == paths[b].branch) continue;
        const double surplus = support.visits[support.depot] + paths[a].surplus + paths[b].surplus - weight;
        if (!is_too_long(a, b) || !is_too_long(b, a) || surplus >= 1.0 - tolerance::violation) continue;
        Nodes cycle;
        for (int node = a; node >= 0; node = paths[node].parent) cycle.push_back(node);
        std::reverse(cycle.begin(), cycle.end());
        for (int node = b; node != support.depot; node = paths[node].parent) cycle.push_back(node);
        cuts.push_back(cycle_cover_cut(cycle));
    }
    return cuts;
}

}  // namespace oig
