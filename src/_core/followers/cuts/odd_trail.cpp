// Odd closed alternating trails (Balas 1989), for directed maps. A tour uses at most one arc that leaves a node, one
// that enters it, and one between two nodes. Half the sum of an odd number of these limits may be rounded down.
// The limits are those along a shortest odd cycle of arcs that exclude each other.

#include <map>
#include <queue>

#include "base/tolerances.hpp"
#include "followers/cuts/families.hpp"
#include "followers/tuning.hpp"

namespace oig {
namespace {

using Arcs = std::vector<WeightedEdge>;

bool are_opposite(const WeightedEdge& one, const WeightedEdge& other) { return one.a == other.b && one.b == other.a; }

std::vector<std::vector<int>> conflicts_among(const Arcs& arcs, int nodes) {
    std::vector<std::vector<int>> at_node(nodes), conflicts(arcs.size());
    for (int arc = 0; arc < count(arcs); ++arc)
        for (int end : {arcs[arc].a, arcs[arc].b}) at_node[end].push_back(arc);
    for (int arc = 0; arc < count(arcs); ++arc) {
        for (int other : at_node[arcs[arc].a])
            if (other != arc && (arcs[other].a == arcs[arc].a || are_opposite(arcs[arc], arcs[other])))
                conflicts[arc].push_back(other);
        for (int other : at_node[arcs[arc].b])
            if (other != arc && arcs[other].b == arcs[arc].b) conflicts[arc].push_back(other);
    }
    return conflicts;
}

// Dijkstra's algorithm on two copies of each arc, for an even and an odd number of steps. A step costs the slack of
// its limit, and a cycle that costs 1 or more is not violated.
std::vector<int> shortest_odd_cycle(const Arcs& arcs, const std::vector<std::vector<int>>& conflicts, int start) {
    Numbers costs(2 * arcs.size(), 1.0 - 2.0 * CutsTuning::trail_violation);
    std::vector<int> parents(costs.size(), -1);
    std::priority_queue<std::pair<double, int>> frontier;
    costs[2 * start] = 0.0;
    frontier.push({0.0, 2 * start});
    while (!frontier.empty() && frontier.top().second != 2 * start + 1) {
        const auto [gain, state] = frontier.top();
        frontier.pop();
        if (-gain > costs[state]) continue;
        for (int other : conflicts[state / 2]) {
            const double slack = std::max(1.0 - arcs[state / 2].weight - arcs[other].weight, tolerance::violation);
            const int next = 2 * other + 1 - state % 2;
            if (costs[state] + slack >= costs[next]) continue;
            costs[next] = costs[state] + slack;
            parents[next] = state;
            frontier.push({-costs[next], next});
        }
    }
    std::vector<int> cycle;
    for (int state = 2 * start + 1; parents[state] >= 0; state = parents[state]) cycle.push_back(state / 2);
    return cycle;
}

// An arc counts once for every two of the limits that hold it.
Cut rounded_sum(const Arcs& arcs, const std::vector<int>& cycle) {
    std::map<int, int> tails, heads;
    std::map<std::pair<int, int>, int> limits_on;
    for (int place = 0; place < count(cycle); ++place) {
        const WeightedEdge& arc = arcs[cycle[place]];
        const WeightedEdge& next = arcs[cycle[(place + 1) % count(cycle)]];
        limits_on.try_emplace({arc.a, arc.b}, 0);
        if (are_opposite(arc, next)) {
            ++limits_on[{arc.a, arc.b}];
            ++limits_on[{arc.b, arc.a}];
        } else {
            ++(arc.a == next.a ? tails[arc.a] : heads[arc.b]);
        }
    }
    for (const auto& [tail, leaving] : tails)
        for (const auto& [head, entering] : heads)
            if (tail != head) limits_on.try_emplace({tail, head}, 0);
    Cut cut{{}, {}, {}, -static_cast<double>(count(cycle) / 2), false, 1.0, true};
    for (const auto& [arc, between] : limits_on)
        if (const int weight = (between + tails[arc.first] + heads[arc.second]) / 2; weight > 0)
            cut.edges.push_back({arc.first, arc.second, static_cast<double>(weight)});
    return cut;
}

}  // namespace

Cuts separate_odd_trail(const Query& query) {
    Arcs arcs = query.arcs;
    std::erase_if(arcs, [](const WeightedEdge& arc) { return arc.weight > 1.0 - tolerance::violation; });
    const std::vector<std::vector<int>> conflicts = conflicts_among(arcs, query.support.size());
    Cuts cuts;
    std::vector<char> is_used(arcs.size(), 0);
    for (int start = 0; start < count(arcs) && count(cuts) < CutsTuning::cuts_per_family; ++start) {
        // The limits on leaving and entering alone make no odd cycle worth having.
        const auto is_opposite = [&](int other) { return other > start && are_opposite(arcs[start], arcs[other]); };
        if (is_used[start] || std::none_of(conflicts[start].begin(), conflicts[start].end(), is_opposite)) continue;
        const std::vector<int> cycle = shortest_odd_cycle(arcs, conflicts, start);
        for (int arc : cycle) is_used[arc] = 1;
        if (!cycle.empty()) cuts.push_back(rounded_sum(arcs, cycle));
    }
    return cuts;
}

}  // namespace oig
