#include "leader/pruning.hpp"

#include "base/tolerances.hpp"

namespace oig {

int most_picks(const LeaderProblem& problem, Subgame& subgame) {
    Word* open = subgame.open.data();
    double left = subgame.budget * (1.0 + tolerance::rounding);
    int picks = 0;
    for (int rank : problem.ranks_by_cost) {
        if (!has_bit(open, rank)) continue;
        if (problem.costs[rank] > left) break;
        left -= problem.costs[rank];
        ++picks;
    }
    const auto& by_cost = problem.ranks_by_cost;
    for (auto rank = by_cost.rbegin(); rank != by_cost.rend() && problem.costs[*rank] > subgame.budget; ++rank)
        clear_bit(open, *rank);
    return picks;
}

// Of the best interdictions, some holds the first node of every pair whose second it holds.
void close_dominated(const LeaderProblem& problem, Subgame& subgame) {
    const ReplyPool& pool = problem.replies.pool;
    for (const auto& [better, worse] : problem.dominance) {
        if (has_bit(subgame.open.data(), pool.rank_of(better)) || !has_bit(subgame.open.data(), pool.rank_of(worse)))
            continue;
        if (std::find(subgame.picked.begin(), subgame.picked.end(), better) == subgame.picked.end())
            clear_bit(subgame.open.data(), pool.rank_of(worse));
    }
}

bool survives_single_replies(const LeaderProblem& problem, Subgame& subgame, int first) {
    const int picks = most_picks(problem, subgame);
    const int words = count(subgame.open);
    Word* open = subgame.open.data();
    for (int index = first; index < count(subgame.threats); ++index) {
        const Threat& threat = subgame.threats[index];
        const Word* reply = problem.replies.pool.ranks(threat.reply);
        // What the last pick must take, once the others have taken the largest prizes.
        double need = problem.need(threat.value);
        double last = 0.0;
        int left = picks;
        for (int word = 0; word < words && left > 0 && need > 0.0; ++word)
            for (Word bits = open[word] & reply[word]; bits && left > 0 && need > 0.0; bits &= bits - 1) {
                const double loss = problem.losses[word * 64 + std::countr_zero(bits)];
                --left;
                if (left > 0) need -= loss;
                else last = loss;
            }
        if (need <= 0.0 && picks > 0) continue;
        if (last < need || picks == 0) {
            problem.replies.pool.mark_useful(threat.reply);
            return false;
        }
        // Every pick must now lie on this reply and be worth that much.
        const auto enough = [&](double loss) { return loss >= need; };
        const auto small =
            std::partition_point(problem.losses.begin(), problem.losses.end(), enough) - problem.losses.begin();
        for (int word = 0; word < words; ++word) {
            const auto kept = std::clamp<std::ptrdiff_t>(small - word * 64, 0, 64);
            open[word] &= reply[word] & (kept == 64 ? ~Word{0} : (Word{1} << kept) - 1);
        }
    }
    return true;
}

}  // namespace oig
