// x(delta(S)) >= 2 when S holds the depot and is worth less than is wanted (Kobeaga, Merino and Lozano 2024).
// Heuristic.

#include <queue>

#include "followers/cuts/families.hpp"
#include "followers/tuning.hpp"

namespace oig {

// Grows the depot's side by the node that adds least to its boundary, for as long as it is worth too little.
Cuts separate_connectivity(const Query& query) {
    const Support& support = query.support;
    Numbers attached(support.size(), 0.0);
    std::vector<char> taken(support.size(), 0);
    std::priority_queue<std::pair<double, int>> frontier;
    frontier.push({0.0, support.depot});
    Nodes side;
    int best_size = 0;
    double value = 0.0, boundary = 0.0, least = 2.0 - CutsTuning::clear_violation;
    while (!frontier.empty()) {
        const int node = frontier.top().second;
        frontier.pop();
        if (taken[node]) continue;
        value += query.values[node];
        if (value >= query.wanted) break;
        taken[node] = 1;
        side.push_back(node);
        for (const auto& [head, weight] : support.arcs(node)) {
            boundary += taken[head] ? -weight : weight;
            attached[head] += weight;
            if (!taken[head]) frontier.push({attached[head] - support.visits[head], head});
        }
        if (boundary < least) {
            least = boundary;
            best_size = count(side);
        }
    }
    if (best_size == 0) return {};
    side.resize(best_size);
    std::sort(side.begin(), side.end());
    return {{std::move(side), {}, {}, 2.0}};
}

}  // namespace oig
