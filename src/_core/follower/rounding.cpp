#include "follower/rounding.hpp"

namespace oig {
namespace {

// A tour through the nodes visited at least `threshold`, along the heaviest edges. It may be too long.
Tour guided_tour(const Arena& arena, const Support& support, double threshold, Random& random) {
    std::vector<char> pending(arena.size);
    for (int node = 0; node < arena.size; ++node) pending[node] = support.visits[node] >= threshold;
    pending[arena.finish] = arena.closed();
    pending[arena.depot] = 1;

    Numbers weights;
    for (const WeightedEdge& edge : support.edges) weights.push_back(edge.weight + 0.2 * random.unit());
    std::vector<Nodes> linked(arena.size);
    DisjointSets fragments(arena.size);
    for (int index : by_decreasing(count(weights), [&](int edge) { return weights[edge]; })) {
        const auto [a, b, weight] = support.edges[index];
        const auto has_room = [&](int node) {
            return pending[node] && count(linked[node]) < (node == arena.depot ? 1 : 2);
        };
        if (!has_room(a) || !has_room(b) || !fragments.join(a, b)) continue;
        linked[a].push_back(b);
        linked[b].push_back(a);
    }

    Tour tour;
    for (int node = arena.depot; node >= 0;) {
        tour.push_back(node);
        pending[node] = 0;
        int next = -1;
        for (int other : linked[node])
            if (pending[other]) next = other;
        if (next < 0) {
            const double* lengths = arena.row(node);
            for (int end = 0; end < arena.size; ++end)
                if (pending[end] && count(linked[end]) < 2 && (next < 0 || lengths[end] < lengths[next])) next = end;
        }
        node = next;
    }
    if (!arena.closed()) tour.push_back(arena.finish);
    return tour;
}

}  // namespace

Reply round_point(const FollowerLp& lp, const double* point, Replies& replies, int kicks) {
    const double threshold = 0.15 + 0.7 * replies.random().unit();
    return replies.adopt(guided_tour(lp.arena, lp.support(point), threshold, replies.random()), lp.values, kicks);
}

}  // namespace oig
