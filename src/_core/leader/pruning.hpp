#pragma once

#include "leader/subgame.hpp"

namespace oig {

// The tests that take no LP. Each closes the nodes that it rules out.

// Closes the nodes that cost too much, and says how many picks the budget allows at most.
int most_picks(const LeaderProblem& problem, Subgame& subgame);

// Closes the nodes that a spared one dominates.
void close_dominated(const LeaderProblem& problem, Subgame& subgame);

// One threat at a time, from index `first` on: it can lose no more than its largest open prizes.
// False if one of them cannot be taken below the target.
bool survives_single_replies(const LeaderProblem& problem, Subgame& subgame, int first = 0);

}  // namespace oig
