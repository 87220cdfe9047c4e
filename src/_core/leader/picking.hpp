#pragma once

#include "leader/subgame.hpp"
#include "leader/tuning.hpp"

namespace oig {

// Chooses the node that the enumeration branches on. Each choice is a rank, or -1 if no pick can help.
class Picking {
  public:
    explicit Picking(const LeaderProblem& problem);

    // `point` is the covering LP's, or null if the subgame has none.
    int choose(const Subgame& subgame, const Numbers* point, int picks);

    // Notes how much of the LP's margin a move used up.
    void learn(const Move& move, double margin);

  private:
    struct History {
        double gain = PickingTuning::first_gain;
        double distance = PickingTuning::first_distance;
    };

    int largest_on_greatest_threat(const Subgame& subgame) const;
    int by_pseudo_costs(const Subgame& subgame, const Numbers& point) const;
    double promise(int rank, double share) const;
    int by_trials(const Subgame& subgame, const Numbers& point);
    int most_frequent(const Subgame& subgame);

    template <class Score>
    int best_of(const Subgame& subgame, const Word* among, Score score) const;

    const LeaderProblem& problem_;
    const ReplyPool& pool_;
    bool prizes_tie_;
    std::vector<History> spared_, picked_;
    Numbers frequency_;
    CoverLp trial_;
};

}  // namespace oig
