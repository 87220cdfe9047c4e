#pragma once

#include <deque>

#include "leader/picking.hpp"
#include "leader/pruning.hpp"

namespace oig {

// For each node: interdicted (1), spared (0) or undecided (-1).
using Decisions = std::vector<signed char>;

struct Subtree {
    Decisions decisions;
    bool finished;
};

// The leader's depth-first search for an interdiction that holds every known reply below the incumbent's estimate.
// What it rules out is ruled out for certain, because every pool reply is feasible; only the estimate is a guess.
class Enumeration {
  public:
    explicit Enumeration(LeaderProblem& problem);

    // Searches the interdictions that agree with `decisions`, spending up to `kicks` on a reply before it believes in
    // one. Returns a partition of them: one finished subtree, unless `node_limit` or the clock ran out.
    // After `patience` nodes it also stops at a better incumbent, rather than lower `cleared` for all of them.
    std::vector<Subtree> explore(const Decisions& decisions, long long node_limit, int kicks, long long patience);

    long long nodes = 0;
    double cleared = 0.0;  // No interdiction in the last finished subtrees beats this estimate.

  private:
    bool search(int depth);
    bool survives_repairs(int depth);
    bool survives_lp(int depth, int picks);
    bool separate(int depth, int picks);
    void add_threat(int depth, int reply, double value);
    void enter_child(int depth, int rank, int picks);
    void keep_most_urgent(std::vector<Threat>& threats, int most);
    bool leave_unfinished(int depth, bool within_child);

    LeaderProblem& problem_;
    Replies& replies_;
    ReplyPool& pool_;
    const int size_;
    Pruning pruning_;
    Picking picking_;

    std::deque<Subgame> path_;
    Nodes picked_;
    Decisions given_;
    std::vector<Subtree> subtrees_;
    Numbers urgencies_;
    long long last_node_ = 0, pausing_from_ = 0;
    int kicks_ = 0;
};

}  // namespace oig
