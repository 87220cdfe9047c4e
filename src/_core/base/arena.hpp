#pragma once

#include <span>

#include "base/containers.hpp"

namespace oig {

// Nodes in visiting order: the depot first and never again, the finish last if it is another node.
using Tour = Nodes;

// The follower's map. A tour runs from the depot to the finish, which is the depot again for a closed tour.
class Arena {
  public:
    // `distances` is a symmetric size x size matrix that must outlive the arena.
    Arena(const double* distances, Numbers prizes, int depot, int finish, double limit);

    const double* row(int node) const { return distances_ + static_cast<std::size_t>(node) * size; }
    double distance(int from, int to) const { return row(from)[to]; }
    bool closed() const { return depot == finish; }
    bool is_terminal(int node) const { return node == depot || node == finish; }

    // The nearest reachable nodes, nearest first.
    std::span<const int> neighbours(int node) const { return neighbours_[node]; }

    // False only if no tour can hold the node or edge. They rest on shortest paths, not on the triangle inequality.
    bool reachable(int node) const { return from_depot_[node] + to_finish_[node] <= generous_limit_; }
    bool usable(int a, int b) const {
        const double ends = std::min(from_depot_[a] + to_finish_[b], from_depot_[b] + to_finish_[a]);
        return ends + distance(a, b) <= generous_limit_;
    }

    // In the cycle formulation a path is closed by the edge from the finish to the depot, at no length.
    bool is_closing_edge(int a, int b) const { return !closed() && is_terminal(a) && is_terminal(b); }
    double cycle_length(int a, int b) const { return is_closing_edge(a, b) ? 0.0 : distance(a, b); }

    double length(const Tour& tour) const;
    bool fits(const Tour& tour) const { return length(tour) <= limit; }
    const Tour& shortest_tour() const { return shortest_tour_; }

    // The best of the tours that are no cycle of three or more nodes, and of the shortest one.
    Tour best_trivial_tour(const Numbers& values) const;

    // No tour collects more: a fractional knapsack in which a node weighs half of its two shortest edges.
    double knapsack_bound(const Numbers& values) const;

    // What each node is worth when `interdicted[i]`, between 0 and 1, of its prize is taken away.
    Numbers values_under(const Numbers& interdicted) const;

    const int size;
    const Numbers prizes;
    const int depot;
    const int finish;
    const double limit;

  private:
    Numbers shortest_paths(int source, int barrier, Nodes& parent) const;
    Nodes nearest(int node) const;

    const double* distances_;
    double generous_limit_;
    Numbers from_depot_, to_finish_;
    std::vector<Nodes> neighbours_;
    Tour shortest_tour_;
};

inline double value_of(const Tour& tour, const Numbers& values) {
    double total = 0.0;
    for (int node : tour) total += values[node];
    return total;
}

}  // namespace oig
