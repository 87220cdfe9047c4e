#pragma once

#include <span>

#include "base/containers.hpp"

namespace oig {

struct WeightedEdge {
    int a, b;
    double weight;
};

struct Arc {
    int head;
    double weight;
};

// A point of the follower's LP, as the graph of its positive edges.
struct Support {
    Support(Numbers node_visits, std::vector<WeightedEdge> positive_edges, int depot_node)
        : visits(std::move(node_visits)),
          edges(std::move(positive_edges)),
          depot(depot_node),
          first_arc_(size() + 2, 0),
          arcs_(2 * edges.size()) {
        for (const WeightedEdge& edge : edges) {
            ++first_arc_[edge.a + 2];
            ++first_arc_[edge.b + 2];
        }
        std::partial_sum(first_arc_.begin(), first_arc_.end(), first_arc_.begin());
        for (const auto& [a, b, weight] : edges) {
            arcs_[first_arc_[a + 1]++] = {b, weight};
            arcs_[first_arc_[b + 1]++] = {a, weight};
        }
    }

    int size() const { return count(visits); }
    std::span<const Arc> arcs(int node) const {
        return {arcs_.data() + first_arc_[node], arcs_.data() + first_arc_[node + 1]};
    }

    double weight(int a, int b) const {
        for (const Arc& arc : arcs(a))
            if (arc.head == b) return arc.weight;
        return 0.0;
    }

    // The weight of the edges that leave the set.
    double boundary(const Nodes& set) const {
        marked_.resize(size());
        for (int node : set) marked_[node] = 1;
        double total = 0.0;
        for (int node : set)
            for (const Arc& arc : arcs(node)) total += marked_[arc.head] ? 0.0 : arc.weight;
        for (int node : set) marked_[node] = 0;
        return total;
    }

    int most_visited(const Nodes& set) const {
        return *std::max_element(set.begin(), set.end(), [&](int a, int b) { return visits[a] < visits[b]; });
    }

    Numbers visits;
    std::vector<WeightedEdge> edges;
    int depot;

  private:
    std::vector<int> first_arc_;
    std::vector<Arc> arcs_;
    mutable std::vector<char> marked_;
};

}  // namespace oig
