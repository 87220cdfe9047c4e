#include "followers/moves/crossover.hpp"

#include "base/clock.hpp"

namespace oig {
namespace {

constexpr int shared = -1, unassigned = -2;

}  // namespace

void Crossover::link(const Tour& tour, Links& links) const {
    links.assign(network_.size, {-1, -1});
    for (int previous = tour.back(); int node : tour) {
        links[previous][1] = node;
        links[node][0] = previous;
        previous = node;
    }
}

// Where roads run both ways, two tours may differ in little but their direction.
void Crossover::align_donor(const Tour& base) {
    int agreement = 0;
    for (int node : base)
        agreement += (parents_[0][node][1] == parents_[1][node][1]) - (parents_[0][node][1] == parents_[1][node][0]);
    if (agreement >= 0) return;
    for (auto& [before, after] : parents_[1]) std::swap(before, after);
}

const std::vector<Crossover::Trail>& Crossover::split(const Tour& base, const Tour& donor, const Numbers& values,
                                                      Random& random) {
    trails_.clear();
    if (count(base) < 3 || count(donor) < 3) return trails_;
    link(base, parents_[0]);
    link(donor, parents_[1]);
    if (network_.directed && network_.closed()) align_donor(base);
    for (int parent : {0, 1}) {
        trail_of_[parent].assign(network_.size, {shared, shared});
        for (int node : parent ? donor : base)
            for (int side : {0, 1}) {
                const int other = parents_[parent][node][side];
                const auto& theirs = parents_[1 - parent][node];
                const bool is_shared = other == theirs[side] || (!network_.directed && other == theirs[1 - side]);
                if (!is_shared) trail_of_[parent][node][side] = unassigned;
            }
    }
    const auto free_side = [&](int parent, int node) {
        const auto& sides = trail_of_[parent][node];
        // A directed trail runs forwards along the base and backwards along the donor.
        if (network_.directed) return sides[1 - parent] == unassigned ? 1 - parent : -1;
        if (sides[0] != unassigned) return sides[1] == unassigned ? 1 : -1;
        return sides[1] == unassigned ? random.below(2) : 0;
    };
    // Every trail has a node of both tours, and starts there on an edge of the base.
    for (int start : base)
        while (parents_[1][start][0] >= 0 && free_side(0, start) >= 0) {
            Trail& trail = trails_.emplace_back();
            int parent = 0, node = start;
            do {
                const int side = free_side(parent, node), next = parents_[parent][node][side];
                const double sign = parent ? 1.0 : -1.0;
                trail_of_[parent][node][side] = trail_of_[parent][next][1 - side] = count(trails_) - 1;
                trail.length += sign * (parent ? network_.distance(next, node) : network_.distance(node, next));
                node = next;
                if (parents_[1 - parent][node][0] < 0) trail.value += sign * values[node];
                else parent = 1 - parent;
            } while (node != start || parent != 0);
        }
    return trails_;
}

Tour Crossover::child(const std::vector<char>& traded) {
    links_.assign(network_.size, {-1, -1});
    for (int parent : {0, 1})
        for (int node = 0; node < network_.size; ++node)
            for (int side : {0, 1}) {
                const int other = parents_[parent][node][side], trail = trail_of_[parent][node][side];
                if (other < 0 || parent != (trail >= 0 && traded[trail])) continue;
                links_[node][network_.directed ? side : links_[node][0] >= 0] = other;
            }
    placed_.assign(network_.size, 0);
    Tour tour;
    follow(network_.depot, network_.finish, tour);
    Nodes subtour;
    for (int node = 0; node < network_.size; ++node)
        if (links_[node][0] >= 0 && !placed_[node]) {
            follow(node, -1, subtour);
            splice(tour, subtour);
        }
    return tour;
}

std::vector<std::pair<int, int>> Crossover::new_edges(const Tour& tour) const {
    std::vector<std::pair<int, int>> edges;
    for (int previous = tour.back(); int node : tour) {
        if (parents_[0][node][0] != previous && parents_[0][node][1] != previous) edges.push_back({previous, node});
        previous = node;
    }
    return edges;
}

void Crossover::follow(int start, int previous, Nodes& cycle) {
    cycle.clear();
    for (int node = start; !placed_[node];) {
        cycle.push_back(node);
        placed_[node] = 1;
        const int next = links_[node][network_.directed || links_[node][0] == previous];
        previous = node;
        node = next;
    }
}

// Joins the subtour to the tour by the cheapest exchange of one edge from each.
void Crossover::splice(Tour& tour, const Nodes& subtour) const {
    const int size = count(subtour), edges = count(tour) - !network_.closed();
    double least = infinity;
    int best_edge = 0, best_cut = 0;
    bool forward = true;
    for (int cut = 0; cut < size; ++cut) {
        const double* to_head = network_.to(subtour[cut]);
        const double* from_tail = network_.from(subtour[(cut + size - 1) % size]);
        const double saved = from_tail[subtour[cut]];
        for (int edge = 0; edge < edges; ++edge) {
            const int a = tour[edge], b = edge + 1 < count(tour) ? tour[edge + 1] : tour[0];
            const double onward = to_head[a] + from_tail[b];
            const double backward = network_.directed ? infinity : from_tail[a] + to_head[b];
            const double added = std::min(onward, backward) - saved - network_.distance(a, b);
            if (added < least) {
                least = added;
                best_edge = edge;
                best_cut = cut;
                forward = onward <= backward;
            }
        }
    }
    const auto first = tour.insert(tour.begin() + best_edge + 1, subtour.begin(), subtour.end());
    std::rotate(first, first + best_cut, first + size);
    if (!forward) std::reverse(first, first + size);
}

}  // namespace oig
