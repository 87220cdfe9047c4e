#pragma once

#include "leader/cover_lp.hpp"
#include "leader/subgame.hpp"

namespace oig {

// The tests that show that no picks, or none with a given node, take all the threats of a subgame below the target.
// Each returns false if the subgame is lost, and else closes the nodes that it rules out.
class Pruning {
  public:
    explicit Pruning(const LeaderProblem& problem) : pool_(problem.replies.pool), problem_(problem) {}

    // Closes the nodes that cost too much, and says how many picks the budget allows at most.
    int most_picks(Subgame& subgame);

    // One threat at a time, from index `first` on: it can lose no more than its largest open prizes.
    bool by_single_replies(Subgame& subgame, int first = 0);

    // All threats at once, by the LP of covering each one's need at the least cost.
    bool by_cover_lp(Subgame& subgame);

    // The same, after threats were added to the subgame of the last call.
    bool resume_cover_lp(Subgame& subgame);

    // The last LP's point by rank, the budget that it leaves unspent, and the threats that hold it up, the weightiest
    // first.
    const Numbers& point() const { return point_; }
    double margin() const { return margin_; }
    std::vector<int> binding_replies() const;

  private:
    void reoptimise();
    void tabulate_point();
    void test_row(Threat& threat, int index);
    bool add_violated_rows(Subgame& subgame);
    bool add_rows(const Subgame& subgame, int most);

    ReplyPool& pool_;
    const LeaderProblem& problem_;
    CoverLp lp_;
    std::vector<int> ranks_, row_replies_;  // Of the LP's columns and rows.
    std::vector<int> column_of_;
    std::vector<Word> columns_;
    Numbers point_, scratch_;
    double margin_ = 0.0;
    std::vector<int> used_bytes_;
    std::vector<Word> table_;
    double prize_unit_ = 1.0, picks_unit_ = 1.0;
    std::vector<int> suspects_;
    std::vector<std::pair<double, int>> violated_;  // A key, the least first, and a threat's index.
};

}  // namespace oig
