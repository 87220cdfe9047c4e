#include "followers/tour/solution_pool.hpp"

#include "followers/moves/shortening.hpp"

namespace oig {

SolutionPool::SolutionPool(const Network& network, const Clock& clock, int capacity)
    : network_(network), clock_(clock), capacity_(capacity), selection_(network, clock) {}

void SolutionPool::add(const Tour& tour) {
    if (tour.empty() || size() >= capacity_) return;
    Nodes nodes = tour;
    std::sort(nodes.begin(), nodes.end());
    if (node_sets_.insert(std::move(nodes)).second) tours_.push_back(tour);
}

void SolutionPool::add_variations(const Tour& tour, const Numbers& values) {
    add(repair(tour, values, infinity).nodes);
    Numbers without = values;
    for (int node : tour) {
        if (network_.is_terminal(node) || size() >= capacity_ || clock_.expired()) continue;
        without[node] = 0.0;
        add(repair(tour, without, infinity).nodes);
        without[node] = values[node];
    }
}

Reply SolutionPool::repair(const Tour& tour, const Numbers& values, double threshold) {
    selection_.load(tour, values);
    selection_.drop_worthless();
    while (selection_.value() <= threshold) {
        two_opt(selection_.route);
        if (!selection_.fill()) break;
    }
    Tour repaired = selection_.route.tour();
    if (!network_.fits(repaired)) repaired = tour;
    return {repaired, value_of(repaired, values)};
}

Reply SolutionPool::find_heuristic_follower_solution(const Numbers& values, double threshold) {
    for (int index = 0; index < size() && !clock_.expired(); ++index)
        if (Reply reply = repair(tours_[index], values, threshold); reply.value > threshold) return reply;
    return {};
}

Reply SolutionPool::estimate_objective(const Numbers& values, int first) {
    Reply best;
    for (int index = first; index < size() && !clock_.expired(); ++index)
        if (Reply reply = repair(tours_[index], values, infinity); reply.value > best.value) best = std::move(reply);
    return best;
}

}  // namespace oig
