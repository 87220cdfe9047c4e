#pragma once

#include <span>

#include "replies/reply.hpp"

namespace oig {

// Nodes in visiting order: the depot first and never again, the finish last if it is another node.
using Tour = Nodes;

// The follower's map. A tour runs from the depot to the finish, which is the depot again for a closed tour.
// Nothing here assumes the triangle inequality.
class Network {
  public:
    // An arc at a node: its other end, and its levelled length.
    struct Way {
        int node;
        double length;
    };

    // `distances` has a row for each start, is infinite where there is no connection, and must outlive the network.
    // It is symmetric unless `directed`. The finish must be within the limit.
    Network(const double* distances, int size, bool directed, int depot, int finish, double limit);
    Network(const Network&) = delete;

    // The lengths of the arcs that leave a node, and of those that enter it. A missing arc reads as twice the limit:
    // no tour can use it either way, and sums over it stay as exact as any other.
    const double* from(int node) const { return rows_ + offset(node); }
    const double* to(int node) const { return columns_ + offset(node); }
    double distance(int start, int end) const { return from(start)[end]; }

    // The same in single precision and as shares of the limit, in rows of `padded_size`, for the vector kernels.
    const float* coarse_from(int node) const { return coarse_.data() + static_cast<std::size_t>(node) * padded_size; }
    const float* coarse_to(int node) const { return coarse_from(directed ? size + node : node); }
    float coarse(double length) const { return static_cast<float>(std::clamp(length * coarse_scale_, -4.0, 4.0)); }

    bool closed() const { return depot == finish; }
    bool is_terminal(int node) const { return node == depot || node == finish; }

    // The length less the node potentials that explain most of the asymmetry. It changes no comparison between tours,
    // and without it a dead end would look far from everything.
    double levelled(int start, int end) const { return distance(start, end) + potentials_[start] - potentials_[end]; }

    // How far two nodes lie from each other, whichever way.
    double apart(int a, int b) const;

    // The nearest reachable nodes, nearest first: by `apart`, and by the levelled arcs that leave or enter the node.
    std::span<const int> neighbours(int node) const { return neighbours_[node]; }
    std::span<const Way> ways(int node, bool leaving) const {
        return (directed && !leaving ? ways_in_ : ways_out_)[node];
    }

    // False only if no tour can hold the node, or the arc. On a symmetric map an edge stands for both of its arcs.
    bool reachable(int node) const { return from_depot_[node] + to_finish_[node] <= generous_limit_; }
    bool usable(int a, int b) const { return has_room_for(a, b) || (!directed && has_room_for(b, a)); }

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

    // Pairs of near nodes where the first can replace the second on any tour that lacks it, at no more length.
    std::vector<std::pair<int, int>> substitutes() const;

    const int size;
    const int padded_size;
    const bool directed;
    const int depot;
    const int finish;
    double limit;

  private:
    std::size_t offset(int node) const { return static_cast<std::size_t>(node) * size; }
    bool connected(int start, int end) const { return distance(start, end) != missing_length_; }
    bool has_room_for(int start, int end) const;

    void bound_missing_arcs();
    void transpose();
    void coarsen();
    void fit_potentials();
    void find_shortest_paths();
    Numbers shortest_paths(bool forwards, Nodes& parent) const;
    void find_neighbours();
    double least_length_at(int node) const;

    const double *rows_, *columns_;
    Numbers own_rows_, own_columns_;  // Empty where the caller's matrix serves.
    std::vector<float> coarse_;
    double coarse_scale_ = 1.0;
    double missing_length_ = -1.0;
    double generous_limit_ = 0.0;
    Numbers potentials_, from_depot_, to_finish_, least_lengths_;
    std::vector<Nodes> neighbours_;
    std::vector<std::vector<Way>> ways_out_, ways_in_;
    Tour shortest_tour_;
};

}  // namespace oig
