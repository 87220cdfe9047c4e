#pragma once

#include "leader/contest.hpp"

namespace oig {

// Local search for a better incumbent. It swaps interdictions until no pool tour reaches the target, and only then
// looks for a new reply. Tours that keep reaching the target gain weight, which carries it across plateaus.
class SwapSearch {
  public:
    explicit SwapSearch(Contest& contest) : contest_(contest), pool_(contest.replies.pool) {}

    // Stops after `patience` steps without a better incumbent. What costs nothing stays interdicted.
    void run(int patience, int kicks);

  private:
    void rescore();
    void toggle(int rank);
    int best_addition() const;
    int best_removal(int newest) const;
    double spent() const;

    Contest& contest_;
    TourPool& pool_;
    Nodes picked_;
    std::vector<Word> swappable_, outside_;  // By rank: the picks that may be given back, and the nodes that may be picked.
    Numbers values_, weights_;               // By tour.
    std::vector<int> threats_;
    std::vector<int> last_moved_;  // By rank.
    int step_ = 0;
};

}  // namespace oig
