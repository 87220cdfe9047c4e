#include "leader/picking.hpp"

namespace oig {
namespace {

// Prizes count as tied if the median is this near to one of the largest.
constexpr double tying_ratio = 0.75;

// A pick spends this share of its cost even where the LP has seen no effect of it.
constexpr double least_effect = 0.2;

const Threat& greatest_threat(const Subgame& subgame) {
    return *std::max_element(subgame.threats.begin(), subgame.threats.end(),
                             [](const Threat& a, const Threat& b) { return a.value < b.value; });
}

}  // namespace

Picking::Picking(const Contest& contest)
    : contest_(contest), pool_(contest.replies.pool), spared_(contest.costs.size()), picked_(contest.costs.size()) {
    Numbers prizes;
    for (int rank = 0; rank < count(contest.costs); ++rank)
        if (contest.costs[rank] <= contest.budget) prizes.push_back(contest.losses[rank]);
    prizes_tie_ = prizes.empty() || prizes[prizes.size() / 2] >= tying_ratio * prizes[prizes.size() / 20];
}

// Where prizes differ, the large ones are what matters. Where they tie, only the shape of the map tells nodes apart.
int Picking::choose(const Subgame& subgame, const Numbers* point) {
    if (!prizes_tie_) return largest_on_greatest_threat(subgame);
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
        if (const double own = score(rank); best < 0 || own > best_score) best = rank, best_score = own;
    });
    return best;
}

int Picking::largest_on_greatest_threat(const Subgame& subgame) const {
    return best_of(subgame, pool_.ranks(greatest_threat(subgame).tour),
                   [&](int rank) { return contest_.losses[rank] / contest_.costs[rank]; });
}

int Picking::by_pseudo_costs(const Subgame& subgame, const Numbers& point) const {
    return best_of(subgame, subgame.open.data(), [&](int rank) {
        const double sparing = point[rank] * spared_[rank].gain / spared_[rank].distance;
        const double picking = (1.0 - point[rank]) * picked_[rank].gain / picked_[rank].distance;
        return sparing * (least_effect * contest_.costs[rank] + picking);
    });
}

int Picking::most_frequent(const Subgame& subgame) {
    const Threat& greatest = greatest_threat(subgame);
    const double most = contest_.need(greatest.value);
    frequency_.assign(contest_.costs.size(), 0.0);
    for (const Threat& threat : subgame.threats)
        if (contest_.need(threat.value) >= 0.7 * most)
            for_common_bits(subgame.open.data(), pool_.ranks(threat.tour), count(subgame.open),
                            [&](int rank) { ++frequency_[rank]; });
    return best_of(subgame, pool_.ranks(greatest.tour),
                   [&](int rank) { return frequency_[rank] / contest_.costs[rank]; });
}

}  // namespace oig
