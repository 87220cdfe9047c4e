#pragma once

#include <optional>

#include "replies/replies.hpp"

namespace oig {

// A reply of the pool, and no more than it collects under some picks.
struct Threat {
    int reply;
    double value;
    double urgency;  // How much of its need the last LP point left untaken. The most urgent threats are kept.
};

// What the leader may pick, and the interdiction to beat. It knows the follower only through `replies`.
class LeaderProblem {
  public:
    // A node that may not be interdicted has infinite cost. With `whole_prizes`, values differ by at least 1;
    // otherwise they count as equal within the relative `value_tolerance`.
    LeaderProblem(Replies& replies, const Numbers& costs, double budget, bool whole_prizes, double value_tolerance);

    double to_beat() const { return std::min(estimate, aim); }

    // A reply worth this much shows that an interdiction does not beat that.
    double target() const { return whole_prizes_ ? to_beat() : to_beat() * (1.0 - value_tolerance_); }

    // What a reply of this value must lose, at the least, to fall below the target.
    double need(double value) const { return value - target() + (whole_prizes_ ? 1.0 : 0.0); }

    // Looks ever harder for a reply to the picks that reaches the target. Failing that, they become the incumbent,
    // and their best reply reaches the new target. Nothing if the clock cut the look short.
    std::optional<Threat> challenge(const Nodes& picked, int kicks);

    // What each node is still worth to the follower.
    Numbers values_under(const Nodes& picked) const;

    // What a reply collects under the picks, or a hair less.
    double value_under(int reply, const Nodes& picked) const;

    Replies& replies;
    const double budget;
    Numbers costs, losses;  // What picking a node costs and takes away, by rank of prize.
    std::vector<int> ranks_by_cost;
    double typical_loss = 1.0;

    // Pairs of nodes. To pick the first in place of the second never costs more, and never leaves the follower more.
    // They form no cycle.
    std::vector<std::pair<int, int>> dominance;

    // The best interdiction so far, and what the best reply known to it collects.
    Nodes incumbent;
    double estimate = infinity;

    // A search may look only for the interdictions below this, which is quicker and still proves a bound.
    double aim = infinity;

  private:
    bool whole_prizes_;
    double value_tolerance_;
};

}  // namespace oig
