#include "leader/picking.hpp"

namespace oig {

Picking::Picking(const LeaderProblem& problem)
    : problem_(problem), pool_(problem.replies.pool), spared_(problem.costs.size()), picked_(problem.costs.size()) {
    Numbers prizes;
    for (int rank = 0; rank < count(problem.costs); ++rank)
        if (problem.costs[rank] <= problem.budget) prizes.push_back(problem.losses[rank]);
    prizes_tie_ =
        prizes.empty() || prizes[prizes.size() / 2] >= PickingTuning::tying_ratio * prizes[prizes.size() / 20];
}

// Where prizes differ, the large ones are what matters. Where they tie, only the shape of the map tells nodes apart.
int Picking::choose(const Subgame& subgame, const Numbers* point, int picks) {
    if (!prizes_tie_) return largest_on_greatest_threat(subgame);
    if (point && picks >= PickingTuning::least_picks_for_trials) return by_trials(subgame, *point);
    return point ? by_pseudo_costs(subgame, *point) : most_frequent(subgame);
}

void Picking::learn(const Move& move, double margin) {
    if (move.rank < 0) return;
    History& history = (move.picks ? picked_ : spared_)[move.rank];
    history.gain += std::max(0.0, move.margin - margin);
    history.distance += move.distance;
}

template <class Score>
int Picking::best_of(const Subgame& subgame, const Word* among, Score score) const {
    int best = -1;
    double best_score = 0.0;
    for_common_bits(subgame.open.data(), among, count(subgame.open), [&](int rank) {
        if (const double own = score(rank); best < 0 || own > best_score) {
            best = rank;
            best_score = own;
        }
    });
    return best;
}

int Picking::largest_on_greatest_threat(const Subgame& subgame) const {
    return best_of(subgame, pool_.ranks(subgame.greatest_threat().reply),
                   [&](int rank) { return problem_.losses[rank] / problem_.costs[rank]; });
}

double Picking::promise(int rank, double share) const {
    const double sparing = share * spared_[rank].gain / spared_[rank].distance;
    const double picking = (1.0 - share) * picked_[rank].gain / picked_[rank].distance;
    return sparing * (PickingTuning::least_effect * problem_.costs[rank] + picking);
}

int Picking::by_pseudo_costs(const Subgame& subgame, const Numbers& point) const {
    return best_of(subgame, subgame.open.data(), [&](int rank) { return promise(rank, point[rank]); });
}

// Strong branching. It does not pay where prizes differ, since the trials know only the rows that the LP has.
int Picking::by_trials(const Subgame& subgame, const Numbers& point) {
    std::vector<std::pair<double, int>> candidates;
    for_common_bits(subgame.open.data(), subgame.open.data(), count(subgame.open), [&](int rank) {
        if (point[rank] > 0.0) candidates.emplace_back(-promise(rank, point[rank]), rank);
    });
    if (candidates.empty()) return by_pseudo_costs(subgame, point);
    std::sort(candidates.begin(), candidates.end());
    candidates.resize(std::min(count(candidates), PickingTuning::trials));
    int best = -1;
    double best_score = 0.0;
    for (const auto& [key, rank] : candidates) {
        const double least = PickingTuning::least_rise * problem_.costs[rank];
        const double sparing = subgame.lp.rise(rank, false, subgame.budget, trial_);
        const double picking = subgame.lp.rise(rank, true, subgame.budget, trial_);
        const double score = (std::max(sparing, 0.0) + least) * (std::max(picking, 0.0) + least);
        if (best < 0 || score > best_score) {
            best = rank;
            best_score = score;
        }
    }
    return best;
}

int Picking::most_frequent(const Subgame& subgame) {
    const Threat& greatest = subgame.greatest_threat();
    const double most = problem_.need(greatest.value);
    frequency_.assign(problem_.costs.size(), 0.0);
    for (const Threat& threat : subgame.threats)
        if (problem_.need(threat.value) >= PickingTuning::great_need * most)
            for_common_bits(subgame.open.data(), pool_.ranks(threat.reply), count(subgame.open),
                            [&](int rank) { ++frequency_[rank]; });
    return best_of(subgame, pool_.ranks(greatest.reply),
                   [&](int rank) { return frequency_[rank] / problem_.costs[rank]; });
}

}  // namespace oig
