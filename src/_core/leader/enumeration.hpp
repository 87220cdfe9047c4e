#pragma once

#include <deque>

#include "leader/pruning.hpp"
#include "tours/replies.hpp"

namespace oig {

// For each node: interdicted (1), spared (0) or undecided (-1).
using Decisions = std::vector<signed char>;

struct Part {
    Decisions decisions;
    bool finished;
};

// The leader's depth-first search for an interdiction that holds every known tour below the incumbent's estimate.
// What it rules out is ruled out for certain, because every pool tour is feasible; only the estimate is a guess.
class Enumeration {
  public:
    // A node that may not be interdicted has infinite cost. With `whole_prizes`, values differ by at least 1;
    // otherwise they count as equal within the relative `tolerance`.
    Enumeration(Replies& replies, const Numbers& costs, double budget, bool whole_prizes, double tolerance);

    // Searches the interdictions that agree with `decisions`, spending up to `kicks` on a reply before it believes in
    // one. Returns a partition of them: one finished part, unless `node_limit` or the clock ran out.
    std::vector<Part> explore(const Decisions& decisions, long long node_limit, int kicks);

    // The best interdiction so far, and what the best reply known to it collects.
    Nodes incumbent;
    double estimate = infinity;

    long long nodes = 0;

  private:
    double target() const { return stakes_.step > 0.0 ? estimate : estimate * (1.0 - tolerance_); }
    bool search(int depth);
    bool find_threat(int depth, int picks);
    bool survives(int depth, int picks);
    bool repair_threats(int depth, int how_many);
    bool separate(int depth);
    void add_threat(int depth, int tour, double value);
    int choose_pick(const Subgame& subgame, bool by_lp) const;
    void enter_child(int depth, int rank, int picks);
    bool leave_unfinished(int depth, bool within_child);
    Numbers interdicted() const;

    Replies& replies_;
    const Arena& arena_;
    TourPool& pool_;
    Stakes stakes_;
    Pruning pruning_;
    double budget_, tolerance_;

    std::deque<Subgame> path_;
    Nodes picked_;
    int given_picks_ = 0;
    Decisions given_;
    std::vector<Part> parts_;
    long long last_node_ = 0;
    int kicks_ = 0;
};

}  // namespace oig
