#pragma once

#include "followers/cuts/support.hpp"

namespace oig {

// Shortest augmenting paths from one source to a growing set of sinks, in an undirected graph.
// A search touches only what lies between the source and its nearest sinks.
class MaxFlow {
  public:
    MaxFlow(int size, const std::vector<WeightedEdge>& edges);

    void set_sink(int node, bool is_sink) { is_sink_[node] = is_sink; }

    // The source's side of a minimum cut if the cut is below `demand`; else nothing.
    Nodes cut_below(int source, double demand);

  private:
    int search(int source);

    std::vector<int> first_arc_, next_arc_, head_, arc_into_, used_arcs_;
    Numbers capacity_, residual_;
    std::vector<char> is_sink_;
    std::vector<int> seen_in_;
    Nodes queue_;
    int searches_ = 0;
};

}  // namespace oig
