#include "leader/covering.hpp"

#include "base/tolerances.hpp"
#include "leader/tuning.hpp"

namespace oig {

Covering::Covering(const LeaderProblem& problem)
    : problem_(problem), pool_(problem.replies.pool), point_(problem.costs.size()), coefficients_(point_) {}

bool Covering::survives(Subgame& subgame, std::span<Threat> fresh) {
    const double ceiling = subgame.budget * (1.0 + tolerance::overspending);
    // Rows are counted in typical picks, so that they are of the size of the columns.
    unit_ = std::min(problem_.typical_loss, std::max(problem_.target(), std::numeric_limits<double>::min()));
    violated_.clear();
    if (subgame.lp.is_stale()) restart(subgame);
    for (Threat& threat : fresh) violated_.push_back(&threat);
    subgame.lp.close_all_but(subgame.open);
    reoptimise(subgame);
    for (int round = 0; round < CoverTuning::most_rounds && !subgame.lp.has_passed(ceiling) && find_violated(subgame);
         ++round) {
        add_rows(subgame, CoverTuning::rows_per_round);
        reoptimise(subgame);
    }
    const double bound = certified_bound(subgame);
    margin_ = std::max(0.0, subgame.budget - bound);
    if (bound > ceiling) return false;
    if (subgame.lp.has_passed(ceiling)) subgame.lp.expire();
    Word* open = subgame.open.data();
    for_common_bits(open, open, count(subgame.open), [&](int rank) {
        if (bound + reduced_costs_[rank] > ceiling) clear_bit(open, rank);
    });
    return true;
}

void Covering::restart(Subgame& subgame) {
    subgame.lp.reset(subgame.open, problem_.costs, CoverTuning::surrender_budgets * subgame.budget);
    for (Threat& threat : subgame.threats) violated_.push_back(&threat);
    add_rows(subgame, CoverTuning::first_rows);
    violated_.clear();
}

void Covering::reoptimise(Subgame& subgame) {
    subgame.lp.solve(subgame.budget, CoverTuning::most_pivots);
    subgame.lp.read_point(point_);
}

template <class Visit>
void Covering::for_each_loss(const Subgame& subgame, int reply, double need, Visit visit) const {
    for_common_bits(subgame.open.data(), pool_.ranks(reply), count(subgame.open),
                    [&](int rank) { visit(rank, std::min(problem_.losses[rank], need)); });
}

// Weak duality, on rows that are written anew for this subgame. So the LP's rounding cannot make it false.
double Covering::certified_bound(const Subgame& subgame) {
    subgame.lp.read_multipliers(multipliers_);
    reduced_costs_ = problem_.costs;
    double bound = 0.0;
    for (const auto& [reply, multiplier] : multipliers_) {
        const double need = problem_.need(problem_.value_under(reply, subgame.picked));
        const double weight = multiplier / unit_;
        if (need <= 0.0) continue;
        bound += weight * need;
        for_each_loss(subgame, reply, need, [&](int rank, double loss) { reduced_costs_[rank] -= weight * loss; });
        pool_.mark_useful(reply);
    }
    bound *= 1.0 - tolerance::rounding;
    const Word* open = subgame.open.data();
    for_common_bits(open, open, count(subgame.open), [&](int rank) { bound += std::min(reduced_costs_[rank], 0.0); });
    return bound;
}

// For each byte of a reply's ranks and each value of it: the prize and the number of picks that the point takes there.
// Both are in fixed point, in one word, which is exact enough to choose rows by.
void Covering::tabulate_point() {
    constexpr double steps = 1e9;
    used_bytes_.clear();
    double prize = 0.0;
    double picks = 0.0;
    for (int rank = 0; rank < count(point_); ++rank) {
        if (point_[rank] <= tolerance::integral) continue;
        prize += point_[rank] * problem_.losses[rank];
        picks += point_[rank];
        if (used_bytes_.empty() || used_bytes_.back() != rank / 8) used_bytes_.push_back(rank / 8);
    }
    prize_step_ = std::max(prize / steps, std::numeric_limits<double>::min());
    picks_step_ = std::max(picks, 1.0) / steps;
    table_.resize(std::max(table_.size(), 256 * used_bytes_.size()));
    Word* entries = table_.data();
    for (int byte : used_bytes_) {
        entries[0] = 0;
        for (int bit = 0; bit < 8; ++bit) {
            Word one = 0;
            if (const int rank = 8 * byte + bit; rank < count(point_) && point_[rank] > tolerance::integral)
                one = static_cast<Word>(point_[rank] * problem_.losses[rank] / prize_step_) << 32 |
                      static_cast<Word>(point_[rank] / picks_step_);
            for (int low = 0; low < 1 << bit; ++low) entries[(1 << bit) + low] = entries[low] + one;
        }
        entries += 256;
    }
}

double Covering::shortfall(const Threat& threat) const {
    static_assert(std::endian::native == std::endian::little);
    const auto* bytes = reinterpret_cast<const unsigned char*>(pool_.ranks(threat.reply));
    const Word* entries = table_.data();
    Word total = 0;
    for (int byte : used_bytes_) {
        total += entries[bytes[byte]];
        entries += 256;
    }
    const double need = problem_.need(threat.value);
    const double picks = picks_step_ * static_cast<int>(total & 0x7fffffff);
    return need - std::min(static_cast<int>(total >> 32) * prize_step_, need * picks);
}

// The threats that were violated at the last full scan are tried first.
bool Covering::find_violated(Subgame& subgame) {
    tabulate_point();
    const auto is_violated = [&](const Threat& threat) {
        return threat.urgency > CoverTuning::least_shortfall *
                                    std::min(problem_.need(threat.value), CoverTuning::shortfall_picks * unit_);
    };
    std::erase_if(violated_, [&](Threat* threat) {
        threat->urgency = shortfall(*threat);
        return !is_violated(*threat);
    });
    if (!violated_.empty()) return true;
    for (Threat& threat : subgame.threats) {
        threat.urgency = shortfall(threat);
        if (is_violated(threat)) violated_.push_back(&threat);
    }
    return !violated_.empty();
}

// Adds the rows of the `most` most urgent in `violated_`.
void Covering::add_rows(Subgame& subgame, int most) {
    if (subgame.lp.slack_rows() > CoverTuning::most_slack_rows) subgame.lp.drop_slack_rows();
    const auto last = violated_.begin() + std::min(count(violated_), most);
    std::partial_sort(violated_.begin(), last, violated_.end(), [](const Threat* a, const Threat* b) {
        return a->urgency != b->urgency ? a->urgency > b->urgency : a->reply > b->reply;
    });
    for (const Threat* threat : std::span(violated_.begin(), last)) {
        const double need = problem_.need(threat->value);
        if (need <= 0.0) continue;
        std::fill(coefficients_.begin(), coefficients_.end(), 0.0);
        for_each_loss(subgame, threat->reply, need, [&](int rank, double loss) { coefficients_[rank] = loss / unit_; });
        subgame.lp.add_row(threat->reply, coefficients_, need / unit_);
    }
    violated_.erase(violated_.begin(), last);
}

std::vector<int> Covering::binding() const {
    std::vector<int> replies;
    for (int index : by_decreasing(count(multipliers_), [&](int other) { return multipliers_[other].weight; }))
        replies.push_back(multipliers_[index].row);
    return replies;
}

}  // namespace oig
