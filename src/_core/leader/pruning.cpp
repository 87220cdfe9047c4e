#include "leader/pruning.hpp"

#include "base/clock.hpp"
#include "base/tune.hpp"

namespace oig {

int Pruning::most_picks(Subgame& subgame) const {
    Word* open = subgame.open.data();
    thread_local Numbers costs;
    costs.clear();
    for_common_bits(open, open, count(subgame.open), [&](int rank) {
        if (stakes_.costs[rank] > subgame.budget) clear_bit(open, rank);
        else costs.push_back(stakes_.costs[rank]);
    });
    if (!std::is_sorted(costs.begin(), costs.end())) std::sort(costs.begin(), costs.end());
    int picks = 0;
    for (double left = subgame.budget * (1.0 + 1e-12); picks < count(costs) && costs[picks] <= left;) left -= costs[picks++];
    return picks;
}

bool Pruning::by_single_tours(Subgame& subgame, double target, int first) const {
    const int picks = most_picks(subgame), words = count(subgame.open);
    Word* open = subgame.open.data();
    for (int index = first; index < count(subgame.threats); ++index) {
        const Threat& threat = subgame.threats[index];
        const Word* tour = pool_.ranks(threat.tour);
        // What the last pick must take, once the others have taken the largest prizes.
        double need = stakes_.need(threat, target), last = 0.0;
        int left = picks;
        for (int word = 0; word < words && left > 0 && need > 0.0; ++word)
            for (Word bits = open[word] & tour[word]; bits && left > 0 && need > 0.0; bits &= bits - 1) {
                const double loss = stakes_.losses[word * 64 + std::countr_zero(bits)];
                if (--left > 0) need -= loss;
                else last = loss;
            }
        if (need <= 0.0 && picks > 0) continue;
        if (last < need || picks == 0) {
            pool_.mark_useful(threat.tour);
            return false;
        }
        // Every pick must now lie on this tour and be worth that much.
        const auto enough = [&](double loss) { return loss >= need; };
        const auto small = std::partition_point(stakes_.losses.begin(), stakes_.losses.end(), enough) - stakes_.losses.begin();
        for (int word = 0; word < words; ++word) {
            const auto kept = std::clamp<std::ptrdiff_t>(small - word * 64, 0, 64);
            open[word] &= tour[word] & (kept == 64 ? ~Word{0} : (Word{1} << kept) - 1);
        }
    }
    return true;
}

bool Pruning::by_cover_lp(Subgame& subgame, double target) {
    columns_ = subgame.open;
    ranks_.clear();
    scratch_.clear();
    column_of_.resize(stakes_.costs.size());
    for_common_bits(columns_.data(), columns_.data(), count(columns_), [&](int rank) {
        column_of_[rank] = count(ranks_);
        ranks_.push_back(rank);
        scratch_.push_back(stakes_.costs[rank] / subgame.budget);
    });
    lp_.reset(scratch_);
    row_tours_.clear();
    point_.assign(stakes_.costs.size(), 0.0);
    return resume_cover_lp(subgame, target);
}

// Costs are shares of the budget, so a bound above 1 loses the subgame.
bool Pruning::resume_cover_lp(Subgame& subgame, double target) {
    constexpr double ceiling = 1.0 + 1e-9;
    double bound = lp_.bound(scratch_);
    while (bound <= ceiling && add_violated_rows(subgame, target)) {
        lp_.solve(ceiling + 1e-4);
        bound = lp_.bound(scratch_);
        for (int column = 0; column < count(ranks_); ++column) point_[ranks_[column]] = std::clamp(lp_.value(column), 0.0, 1.0);
    }
    point_cost_ = bound;
    for (int row = 0; row < lp_.rows(); ++row)
        if (lp_.multiplier(row) > 0.0) pool_.mark_useful(row_tours_[row]);
    if (bound > ceiling) return false;
    lp_.bound(scratch_);
    for (int column = 0; column < count(ranks_); ++column)
        if (bound + scratch_[column] > ceiling) clear_bit(subgame.open.data(), ranks_[column]);
    return true;
}

// A threat's row says that the picks on its tour take its need. No single pick counts for more than all of it.
bool Pruning::add_violated_rows(const Subgame& subgame, double target) {
    const int words = count(columns_);
    thread_local std::vector<Word> used;
    used.assign(words, 0);
    for (int rank : ranks_)
        if (point_[rank] > 1e-6) set_bit(used.data(), rank);

    // Among equals the threat that needs most comes first.
    thread_local std::vector<std::pair<double, int>> violated;
    violated.clear();
    for (int index = 0; index < count(subgame.threats); ++index) {
        const Threat& threat = subgame.threats[index];
        const double need = stakes_.need(threat, target);
        double taken = 0.0;
        for_common_bits(used.data(), pool_.ranks(threat.tour), words,
                        [&](int rank) { taken += std::min(stakes_.losses[rank], need) * point_[rank]; });
        if (need > 0.0 && taken < need * (1.0 - TUNE("VIOL", 1e-2))) violated.push_back({taken - need, index});
    }
    const int batch = std::min({count(violated), static_cast<int>(TUNE("BATCH", 6)), CoverLp::most_rows - lp_.rows()});
    std::partial_sort(violated.begin(), violated.begin() + batch, violated.end());
    for (int index = 0; index < batch; ++index) {
        const Threat& threat = subgame.threats[violated[index].second];
        const double need = stakes_.need(threat, target);
        scratch_.assign(ranks_.size(), 0.0);
        for_common_bits(columns_.data(), pool_.ranks(threat.tour), words,
                        [&](int rank) { scratch_[column_of_[rank]] = std::min(stakes_.losses[rank] / need, 1.0); });
        lp_.add_row(scratch_.data());
        row_tours_.push_back(threat.tour);
    }
    return batch > 0;
}

std::vector<int> Pruning::binding_tours() const {
    std::vector<int> tours;
    for (int row : by_decreasing(lp_.rows(), [&](int index) { return lp_.multiplier(index); }))
        if (lp_.multiplier(row) > 0.0) tours.push_back(row_tours_[row]);
    return tours;
}

}  // namespace oig
