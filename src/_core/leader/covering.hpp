#pragma once

#include <span>

#include "leader/subgame.hpp"

namespace oig {

// The test on all threats at once: the LP of covering each one's need at the least cost. A threat's row says that the
// picks take its need, and no single pick counts for more than all of it.
class Covering {
  public:
    explicit Covering(const LeaderProblem& problem);

    // False if that costs more than the budget. Else it closes the nodes whose reduced cost would.
    // Its `fresh` threats are tried first.
    bool survives(Subgame& subgame, std::span<Threat> fresh = {});

    // The last LP's point by rank, and the budget that it leaves unspent.
    const Numbers& point() const { return point_; }
    double margin() const { return margin_; }

    // The replies that hold it up, the weightiest first.
    std::vector<int> binding() const;

  private:
    void restart(Subgame& subgame);
    void reoptimise(Subgame& subgame);
    double certified_bound(const Subgame& subgame);
    void tabulate_point();
    double shortfall(const Threat& threat) const;
    bool find_violated(Subgame& subgame);
    void add_rows(Subgame& subgame, int most);

    template <class Visit>
    void for_each_loss(const Subgame& subgame, int reply, double need, Visit visit) const;

    const LeaderProblem& problem_;
    ReplyPool& pool_;
    double unit_ = 1.0;  // Of prize in the LP's rows.
    Numbers point_, coefficients_, reduced_costs_;
    double margin_ = 0.0;
    std::vector<CoverLp::Multiplier> multipliers_;

    std::vector<int> used_bytes_;
    std::vector<Word> table_;
    double prize_step_ = 1.0, picks_step_ = 1.0;
    std::vector<Threat*> violated_;
};

}  // namespace oig
