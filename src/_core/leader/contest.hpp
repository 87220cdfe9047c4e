#pragma once

#include <optional>

#include "tours/replies.hpp"

namespace oig {

// A pool tour, and no more than it collects under some picks.
struct Threat {
    int tour;
    double value;
    double urgency;  // How much of its need the last LP point left untaken. The most urgent threats are kept.
};

// The leader's side of the game, and the interdiction to beat. Its searches share it.
class Contest {
  public:
    // A node that may not be interdicted has infinite cost. With `whole_prizes`, values differ by at least 1;
    // otherwise they count as equal within the relative `tolerance`.
    Contest(Replies& source, const Numbers& node_costs, double total, bool whole_prizes, double tolerance);

    // A tour worth this much shows that an interdiction does not beat the incumbent.
    double target() const { return whole_prizes_ ? estimate : estimate * (1.0 - tolerance_); }

    // What a tour of this value must lose, at the least, to fall below the target.
    double need(double value) const { return value - target() + (whole_prizes_ ? 1.0 : 0.0); }

    // Looks ever harder for a reply to the picks that reaches the target. Failing that, they become the incumbent,
    // and their best reply reaches the new target. Nothing if the clock cut the look short.
    std::optional<Threat> challenge(const Nodes& picked, int kicks);

    Numbers shares(const Nodes& picked) const;

    Replies& replies;
    const double budget;
    Numbers costs, losses;  // What picking a node costs and takes away, by rank of prize.

    // The best interdiction so far, and what the best reply known to it collects.
    Nodes incumbent;
    double estimate = infinity;

  private:
    bool whole_prizes_;
    double tolerance_;
};

}  // namespace oig
