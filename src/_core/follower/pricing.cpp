// The reduced costs of the edges outside the follower's LP.

#include <array>

#include "follower/follower_lp.hpp"

namespace oig {

// Calls `visit(a, b, cost)` for each outside edge between visitable nodes. A cost above `ceiling` may be understated.
//
// An edge that leaves S counts once for each end in S, less twice if both are. So a reduced cost is two node
// potentials, a multiple of the length, and a charge, never negative, for each set that holds both ends.
template <class Visit>
void FollowerLp::scan_outside(const double* multipliers, const double* upper, double ceiling, Visit visit) {
    const double* of_cuts = multipliers + arena.size + 1;
    Numbers potential(multipliers, multipliers + arena.size), charges;
    for (int row = 0; row < count(cut_rows_); ++row)
        if (of_cuts[row] > 0.0 && !cut_rows_[row].set.empty()) charges.push_back(2.0 * of_cuts[row]);
    BitMatrix members(arena.size, count(charges));
    for (int row = 0, active = 0; row < count(cut_rows_); ++row) {
        if (!(of_cuts[row] > 0.0) || cut_rows_[row].set.empty()) continue;
        for (int node : cut_rows_[row].set) {
            set_bit(members[node], active);
            if (!cut_rows_[row].within) potential[node] += of_cuts[row];
        }
        ++active;
    }
    BitMatrix visitable(1, arena.size);
    for (int node = 0; node < arena.size; ++node)
        if (upper[node] > 0.0) set_bit(visitable[0], node);

    const double length_price = multipliers[arena.size] * length_scale_;
    for (int a = 0; a < arena.size; ++a) {
        if (!(upper[a] > 0.0)) continue;
        const double* lengths = arena.row(a);
        for_common_bits(outside_[a], visitable[0], outside_.words(), [&](int b) {
            double cost = length_price * lengths[b] - potential[a] - potential[b];
            if (cost <= ceiling)
                for_common_bits(members[a], members[b], members.words(), [&](int set) { cost += charges[set]; });
            visit(a, b, cost);
        });
    }
}

FollowerLp::Pricing FollowerLp::price(const double* multipliers, const double* upper) {
    struct Offer {
        double cost = 0.0;
        int other = -1;
    };
    std::vector<std::array<Offer, 2>> best(arena.size);
    const auto offer = [&](int node, int other, double cost) {
        auto& [first, second] = best[node];
        if (cost < second.cost) second = {cost, other};
        if (second.cost < first.cost) std::swap(first, second);
    };
    scan_outside(multipliers, upper, 0.0, [&](int a, int b, double cost) {
        if (cost < 0.0) offer(a, b, cost), offer(b, a, cost);
    });

    // A tour has two edges at a node, and each edge has two ends.
    Pricing pricing;
    std::vector<std::pair<int, int>> chosen;
    for (int node = 0; node < arena.size; ++node) {
        pricing.loss -= (best[node][0].cost + best[node][1].cost) / 2.0;
        if (best[node][0].cost < -1e-7) chosen.push_back(std::minmax(node, best[node][0].other));
    }
    std::sort(chosen.begin(), chosen.end());
    chosen.erase(std::unique(chosen.begin(), chosen.end()), chosen.end());
    for (const auto& [a, b] : chosen) pricing.attractive.push_back({a, b});
    return pricing;
}

void FollowerLp::eliminate(const double* multipliers, const double* reduced_costs, const double* upper, double room) {
    // The bound already charges the depot and the finish, which are always visited.
    const auto visit_cost = [&](int node) {
        return arena.is_terminal(node) ? 0.0 : std::max(reduced_costs[node], 0.0);
    };
    BitMatrix kept(arena.size, arena.size);
    scan_outside(multipliers, upper, room, [&](int a, int b, double cost) {
        if (std::max(cost, 0.0) + visit_cost(a) + visit_cost(b) <= room) set_bit(kept[a], b);
    });
    outside_ = std::move(kept);
}

}  // namespace oig
