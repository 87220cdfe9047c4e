#pragma once

#include "leader/cover_lp.hpp"
#include "leader/subgame.hpp"

namespace oig {

// The tests that show that no picks, or none with a given node, take all the threats of a subgame below the target.
// Each returns false if the subgame is lost, and else closes the nodes that it rules out.
class Pruning {
  public:
    Pruning(TourPool& pool, const Stakes& stakes) : pool_(pool), stakes_(stakes) {}

    // Closes the nodes that cost too much, and says how many picks the budget allows at most.
    int most_picks(Subgame& subgame) const;

    // One threat at a time, from index `first` on: it can lose no more than its largest open prizes.
    bool by_single_tours(Subgame& subgame, double target, int first = 0) const;

    // All threats at once, by the LP of covering each one's need at the least cost.
    bool by_cover_lp(Subgame& subgame, double target);

    // The same, after threats were added to the subgame of the last call.
    bool resume_cover_lp(Subgame& subgame, double target);

    // The last LP's point by rank, its cost, and the threats that hold it up, the weightiest first.
    const Numbers& point() const { return point_; }
    double point_cost() const { return point_cost_; }
    std::vector<int> binding_tours() const;

  private:
    bool add_violated_rows(const Subgame& subgame, double target);

    TourPool& pool_;
    const Stakes& stakes_;
    CoverLp lp_;
    std::vector<int> ranks_, row_tours_;  // Of the LP's columns and rows.
    std::vector<int> column_of_;
    std::vector<Word> columns_;
    Numbers point_, scratch_;
    double point_cost_ = 0.0;
};

}  // namespace oig
