#include "base/arena.hpp"

#include "base/clock.hpp"

namespace oig {
namespace {

constexpr int neighbour_count = 24;

// A shortest path sums its edges in another order than a tour does, and must not exclude it by rounding.
constexpr double summation_slack = 1e-12;

}  // namespace

Arena::Arena(const double* distances, Numbers node_prizes, int start, int end, double length_limit)
    : size(count(node_prizes)),
      prizes(std::move(node_prizes)),
      depot(start),
      finish(end),
      limit(length_limit),
      distances_(distances),
      generous_limit_(length_limit * (1.0 + summation_slack)),
      neighbours_(size) {
    Nodes parent;
    to_finish_ = shortest_paths(finish, depot, parent);
    for (int node = depot; node != finish; node = parent[node]) shortest_tour_.push_back(node);
    shortest_tour_.push_back(finish);
    from_depot_ = closed() ? to_finish_ : shortest_paths(depot, finish, parent);
    for (int node = 0; node < size; ++node)
        if (reachable(node)) neighbours_[node] = nearest(node);
}

// Dijkstra's algorithm. No path continues beyond `barrier`, since no tour does.
Numbers Arena::shortest_paths(int source, int barrier, Nodes& parent) const {
    Numbers reach(row(source), row(source) + size);
    parent.assign(size, source);
    Nodes open;
    for (int node = 0; node < size; ++node)
        if (node != source) open.push_back(node);
    for (int settled = source; !open.empty();) {
        const double base = settled == barrier ? infinity : reach[settled];
        const double* lengths = row(settled);
        int closest = 0;
        double least = infinity;
        for (int index = 0; index < count(open); ++index) {
            const int node = open[index];
            if (base + lengths[node] < reach[node]) reach[node] = base + lengths[node], parent[node] = settled;
            if (reach[node] < least) least = reach[node], closest = index;
        }
        settled = open[closest];
        open.erase(open.begin() + closest);
    }
    return reach;
}

Nodes Arena::nearest(int node) const {
    const double* lengths = row(node);
    Nodes best;
    double worst = infinity;
    // Files tend to list nearby nodes together, so a scan that starts here soon rejects at one comparison.
    const int start = std::max(0, node - neighbour_count);
    for (int step = 0; step < size; ++step) {
        const int other = start + step - (start + step < size ? 0 : size);
        if (lengths[other] >= worst || other == node || !reachable(other)) continue;
        const auto closer = [&](int a, int b) { return lengths[a] < lengths[b]; };
        best.insert(std::upper_bound(best.begin(), best.end(), other, closer), other);
        if (count(best) > neighbour_count) best.pop_back();
        if (count(best) == neighbour_count) worst = lengths[best.back()];
    }
    return best;
}

double Arena::length(const Tour& tour) const {
    double total = distance(tour.back(), finish);
    for (int index = 1; index < count(tour); ++index) total += distance(tour[index - 1], tour[index]);
    return total;
}

Tour Arena::best_trivial_tour(const Numbers& values) const {
    Tour best = shortest_tour_;
    if (!closed()) return best;
    for (int node = 0; node < size; ++node) {
        const Tour out_and_back{depot, node};
        if (node != depot && value_of(out_and_back, values) > value_of(best, values) && fits(out_and_back))
            best = out_and_back;
    }
    return best;
}

double Arena::knapsack_bound(const Numbers& values) const {
    Numbers weight(size, 0.0);
    for (int node = 0; node < size; ++node) {
        const auto near = neighbours(node);
        if (is_terminal(node) || near.empty()) continue;
        // Out and back uses one edge twice.
        const double first = distance(node, near[0]);
        const double second = near.size() > 1 && near[0] != depot ? distance(node, near[1]) : first;
        weight[node] = (first + second) / 2.0;
    }
    double room = generous_limit_, total = 0.0;
    for (int node : by_decreasing(size, [&](int i) { return weight[i] > 0.0 ? values[i] / weight[i] : infinity; })) {
        if (!reachable(node)) continue;
        if (weight[node] > room) return total + values[node] * room / weight[node];
        room -= weight[node];
        total += values[node];
    }
    return total;
}

Numbers Arena::values_under(const Numbers& interdicted) const {
    Numbers values(size);
    for (int node = 0; node < size; ++node) values[node] = prizes[node] * (1.0 - interdicted[node]);
    return values;
}

}  // namespace oig
