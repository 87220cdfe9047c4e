#include "followers/cuts/max_flow.hpp"

#include "base/tolerances.hpp"

namespace oig {

MaxFlow::MaxFlow(int size, const std::vector<WeightedEdge>& edges)
    : first_arc_(size, -1), arc_into_(size), is_sink_(size, 0), seen_in_(size, 0) {
    const auto add_arc = [&](int tail, int head, double capacity) {
        next_arc_.push_back(first_arc_[tail]);
        first_arc_[tail] = count(head_);
        head_.push_back(head);
        capacity_.push_back(capacity);
    };
    for (const auto& [a, b, weight] : edges) {
        add_arc(a, b, weight);
        add_arc(b, a, weight);
    }
    residual_ = capacity_;
}

// The first sink that the residual graph reaches, or -1 with all that it reaches in the queue.
int MaxFlow::search(int source) {
    seen_in_[source] = ++searches_;
    queue_.assign(1, source);
    for (int index = 0; index < count(queue_); ++index)
        for (int arc = first_arc_[queue_[index]]; arc >= 0; arc = next_arc_[arc]) {
            const int head = head_[arc];
            if (residual_[arc] <= tolerance::flow || seen_in_[head] == searches_) continue;
            seen_in_[head] = searches_;
            arc_into_[head] = arc;
            if (is_sink_[head]) return head;
            queue_.push_back(head);
        }
    return -1;
}

Nodes MaxFlow::cut_below(int source, double demand) {
    for (int arc : used_arcs_) residual_[arc] = residual_[arc ^ 1] = capacity_[arc];
    used_arcs_.clear();
    for (double flow = 0.0; flow < demand;) {
        const int sink = search(source);
        if (sink < 0) return queue_;
        double push = residual_[arc_into_[sink]];
        for (int node = sink; node != source; node = head_[arc_into_[node] ^ 1])
            push = std::min(push, residual_[arc_into_[node]]);
        for (int node = sink; node != source; node = head_[arc_into_[node] ^ 1]) {
            residual_[arc_into_[node]] -= push;
            residual_[arc_into_[node] ^ 1] += push;
            used_arcs_.push_back(arc_into_[node]);
        }
        flow += push;
    }
    return {};
}

}  // namespace oig
