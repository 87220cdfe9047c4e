#include "leader/pruning.hpp"

#include "base/clock.hpp"
#include "base/tolerances.hpp"
#include "leader/tuning.hpp"

namespace oig {

int Pruning::most_picks(Subgame& subgame) {
    Word* open = subgame.open.data();
    Numbers& costs = scratch_;
    costs.clear();
    for_common_bits(open, open, count(subgame.open), [&](int rank) {
        if (problem_.costs[rank] > subgame.budget) clear_bit(open, rank);
        else costs.push_back(problem_.costs[rank]);
    });
    if (!std::is_sorted(costs.begin(), costs.end())) std::sort(costs.begin(), costs.end());
    int picks = 0;
    for (double left = subgame.budget * (1.0 + tolerance::rounding); picks < count(costs) && costs[picks] <= left;
         ++picks)
        left -= costs[picks];
    return picks;
}

bool Pruning::by_single_replies(Subgame& subgame, int first) {
    const int picks = most_picks(subgame), words = count(subgame.open);
    Word* open = subgame.open.data();
    for (int index = first; index < count(subgame.threats); ++index) {
        const Threat& threat = subgame.threats[index];
        const Word* reply = pool_.ranks(threat.reply);
        // What the last pick must take, once the others have taken the largest prizes.
        double need = problem_.need(threat.value), last = 0.0;
        int left = picks;
        for (int word = 0; word < words && left > 0 && need > 0.0; ++word)
            for (Word bits = open[word] & reply[word]; bits && left > 0 && need > 0.0; bits &= bits - 1) {
                const double loss = problem_.losses[word * 64 + std::countr_zero(bits)];
                --left;
                if (left > 0) need -= loss;
                else last = loss;
            }
        if (need <= 0.0 && picks > 0) continue;
        if (last < need || picks == 0) {
            pool_.mark_useful(threat.reply);
            return false;
        }
        // Every pick must now lie on this reply and be worth that much.
        const auto enough = [&](double loss) { return loss >= need; };
        const auto small =
            std::partition_point(problem_.losses.begin(), problem_.losses.end(), enough) - problem_.losses.begin();
        for (int word = 0; word < words; ++word) {
            const auto kept = std::clamp<std::ptrdiff_t>(small - word * 64, 0, 64);
            open[word] &= reply[word] & (kept == 64 ? ~Word{0} : (Word{1} << kept) - 1);
        }
    }
    return true;
}

bool Pruning::by_cover_lp(Subgame& subgame) {
    columns_ = subgame.open;
    ranks_.clear();
    scratch_.clear();
    column_of_.resize(problem_.costs.size());
    for_common_bits(columns_.data(), columns_.data(), count(columns_), [&](int rank) {
        column_of_[rank] = count(ranks_);
        ranks_.push_back(rank);
        scratch_.push_back(problem_.costs[rank] / subgame.budget);
    });
    lp_.reset(scratch_);
    row_replies_.clear();
    point_.assign(problem_.costs.size(), 0.0);
    violated_.clear();
    for (int index = 0; index < count(subgame.threats); ++index)
        violated_.push_back({-subgame.threats[index].urgency, index});
    add_rows(subgame, CoverTuning::first_rows);
    reoptimise();
    return resume_cover_lp(subgame);
}

void Pruning::reoptimise() {
    lp_.solve(1.0 + CoverTuning::overshoot);
    for (int column = 0; column < count(ranks_); ++column)
        point_[ranks_[column]] = std::clamp(lp_.value(column), 0.0, 1.0);
}

// Costs are shares of the budget, so a bound above 1 loses the subgame.
bool Pruning::resume_cover_lp(Subgame& subgame) {
    constexpr double ceiling = 1.0 + tolerance::overspending;
    double bound = lp_.bound(scratch_);
    suspects_.clear();
    while (bound <= ceiling && add_violated_rows(subgame)) {
        reoptimise();
        bound = lp_.bound(scratch_);
    }
    margin_ = std::max(0.0, 1.0 - bound) * subgame.budget;
    for (int row = 0; row < lp_.rows(); ++row)
        if (lp_.multiplier(row) > 0.0) pool_.mark_useful(row_replies_[row]);
    if (bound > ceiling) return false;
    lp_.bound(scratch_);
    for (int column = 0; column < count(ranks_); ++column)
        if (bound + scratch_[column] > ceiling) clear_bit(subgame.open.data(), ranks_[column]);
    return true;
}

// For each byte of a reply's ranks and each value of it: the prize and the number of picks that the point takes there.
// Both are in fixed point, in one word, which is exact enough to choose rows by.
void Pruning::tabulate_point() {
    constexpr double fixed_point_steps = 1e9;
    used_bytes_.clear();
    double prize = 0.0, picks = 0.0;
    for (int rank : ranks_) {
        if (point_[rank] <= tolerance::integral) continue;
        prize += point_[rank] * problem_.losses[rank];
        picks += point_[rank];
        if (used_bytes_.empty() || used_bytes_.back() != rank / 8) used_bytes_.push_back(rank / 8);
    }
    prize_unit_ = std::max(prize, std::numeric_limits<double>::min() * fixed_point_steps) / fixed_point_steps;
    picks_unit_ = std::max(picks, 1.0) / fixed_point_steps;
    table_.resize(std::max(table_.size(), 256 * used_bytes_.size()));
    Word* entries = table_.data();
    for (int byte : used_bytes_) {
        entries[0] = 0;
        for (int bit = 0, rank = 8 * byte; bit < 8; ++bit, ++rank) {
            Word one = 0;
            if (rank < count(point_) && point_[rank] > tolerance::integral)
                one = static_cast<Word>(point_[rank] * problem_.losses[rank] / prize_unit_) << 32 |
                      static_cast<Word>(point_[rank] / picks_unit_);
            for (int low = 0; low < 1 << bit; ++low) entries[(1 << bit) + low] = entries[low] + one;
        }
        entries += 256;
    }
}

// A threat's row says that the picks on its reply take its need. No single pick counts for more than all of it.
void Pruning::test_row(Threat& threat, int index) {
    const double need = problem_.need(threat.value);
    const Word* reply = pool_.ranks(threat.reply);
    const Word* entries = table_.data();
    Word total = 0;
    for (int byte : used_bytes_) {
        total += entries[(reply[byte >> 3] >> ((byte & 7) << 3)) & 255];
        entries += 256;
    }
    const double taken = std::min(static_cast<int>(total >> 32) * prize_unit_,
                                  need * picks_unit_ * static_cast<int>(total & 0x7fffffff));
    threat.urgency = need - taken;
    if (taken < need * (1.0 - CoverTuning::least_shortfall)) violated_.push_back({taken - need, index});
}

// The threats that were violated at the last full scan are tried first.
bool Pruning::add_violated_rows(Subgame& subgame) {
    tabulate_point();
    violated_.clear();
    for (int index : suspects_) test_row(subgame.threats[index], index);
    if (violated_.empty()) {
        violated_.clear();
        for (int index = 0; index < count(subgame.threats); ++index) test_row(subgame.threats[index], index);
        suspects_.clear();
        for (const auto& [key, index] : violated_) suspects_.push_back(index);
    }
    return add_rows(subgame, CoverTuning::rows_per_round);
}

// Adds the rows of the first `most` in `violated_`, by its order.
bool Pruning::add_rows(const Subgame& subgame, int most) {
    const int words = count(columns_);
    auto& violated = violated_;
    const int batch = std::min({count(violated), most, CoverTuning::most_rows - lp_.rows()});
    std::partial_sort(violated.begin(), violated.begin() + batch, violated.end());
    for (int index = 0; index < batch; ++index) {
        const Threat& threat = subgame.threats[violated[index].second];
        const double need = problem_.need(threat.value);
        if (need <= 0.0) continue;
        scratch_.assign(ranks_.size(), 0.0);
        for_common_bits(columns_.data(), pool_.ranks(threat.reply), words,
                        [&](int rank) { scratch_[column_of_[rank]] = std::min(problem_.losses[rank] / need, 1.0); });
        lp_.add_row(scratch_.data());
        row_replies_.push_back(threat.reply);
    }
    return batch > 0;
}

std::vector<int> Pruning::binding_replies() const {
    std::vector<int> replies;
    for (int row : by_decreasing(lp_.rows(), [&](int index) { return lp_.multiplier(index); }))
        if (lp_.multiplier(row) > 0.0) replies.push_back(row_replies_[row]);
    return replies;
}

}  // namespace oig
