#include "leader/leader_problem.hpp"

#include <cassert>

#include "base/tolerances.hpp"
#include "leader/tuning.hpp"

namespace oig {

LeaderProblem::LeaderProblem(Replies& source, const Numbers& node_costs, double total, bool whole_prizes,
                             double value_tolerance)
    : replies(source), budget(total), whole_prizes_(whole_prizes), value_tolerance_(value_tolerance) {
    for (int rank = 0; rank < count(replies.pool.prizes); ++rank) {
        const int node = replies.pool.node_at(rank);
        costs.push_back(node_costs[node]);
        // Overstating a loss makes up for the rounding in subtracting it, so a threat's value is never too high.
        losses.push_back(replies.pool.prizes[node] * (whole_prizes ? 1.0 : 1.0 + tolerance::rounding));
    }
    ranks_by_cost = by_decreasing(count(costs), [&](int rank) { return -costs[rank]; });
    if (const double loss = losses[losses.size() / 10]; loss > 0.0) typical_loss = loss;
    assert(std::is_sorted(losses.rbegin(), losses.rend()) && "pruning takes a reply's first ranks for its largest");
}

std::optional<Threat> LeaderProblem::challenge(const Nodes& picked, int kicks) {
    const auto [reply, value] =
        replies.find(values_under(picked), target(), EnumerationTuning::repaired_challengers, kicks);
    if (value < target()) {
        if (replies.clock.expired()) return std::nullopt;
        incumbent = picked;
        estimate = value;
    }
    return Threat{reply, value, 0.0};
}

double LeaderProblem::value_under(int reply, const Nodes& picked) const {
    const ReplyPool& pool = replies.pool;
    double value = pool.full_value(reply);
    for (int node : picked) value -= losses[pool.rank_of(node)] * has_bit(pool.ranks(reply), pool.rank_of(node));
    return value;
}

Numbers LeaderProblem::values_under(const Nodes& picked) const {
    Numbers values = replies.pool.prizes;
    for (int node : picked) values[node] = 0.0;
    return values;
}

}  // namespace oig
