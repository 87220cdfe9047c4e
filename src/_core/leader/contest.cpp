#include "leader/contest.hpp"

namespace oig {
namespace {

constexpr int repaired_leaders = 24;

}  // namespace

Contest::Contest(Replies& source, const Numbers& node_costs, double total, bool whole_prizes, double tolerance)
    : replies(source), budget(total), whole_prizes_(whole_prizes), tolerance_(tolerance) {
    for (int rank = 0; rank < replies.arena.size; ++rank) {
        const int node = replies.pool.node_at(rank);
        costs.push_back(node_costs[node]);
        // Overstating a loss makes up for the rounding in subtracting it, so a threat's value is never too high.
        losses.push_back(replies.arena.prizes[node] * (whole_prizes ? 1.0 : 1.0 + 1e-12));
    }
}

std::optional<Threat> Contest::challenge(const Nodes& picked, int kicks) {
    const Reply reply = replies.find(shares(picked), target(), repaired_leaders, kicks);
    if (reply.value < target()) {
        if (replies.clock.expired()) return std::nullopt;
        incumbent = picked;
        estimate = reply.value;
    }
    return Threat{replies.pool.add(reply.tour), reply.value, 0.0};
}

Numbers Contest::shares(const Nodes& picked) const {
    Numbers vector(replies.arena.size, 0.0);
    for (int node : picked) vector[node] = 1.0;
    return vector;
}

}  // namespace oig
