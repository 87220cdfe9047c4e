// How the enumeration finds new threats.

#include "base/tolerances.hpp"
#include "leader/enumeration.hpp"
#include "leader/pruning.hpp"
#include "leader/tuning.hpp"

namespace oig {

// Adapts the greatest threat to the newest pick, which frees some of its length.
bool Enumeration::survives_repair(int depth) {
    Subgame& subgame = path_[depth];
    const Threat greatest = subgame.greatest_threat();
    const Numbers values = problem_.values_under(subgame.picked);
    const int repaired = replies_.repair(greatest.reply, values, greatest.value * (1.0 + tolerance::value_gain), 0);
    if (repaired < 0) return true;
    const int first = count(subgame.threats);
    add_threat(depth, repaired, pool_.value(repaired, values));
    return survives_single_replies(problem_, subgame, first);
}

bool Enumeration::survives_lp(int depth, int picks) {
    Subgame& subgame = path_[depth];
    bool alive = covering_.survives(subgame);
    const int rounds = static_cast<int>(EnumerationTuning::rounds_per_pick * picks);
    for (int round = 0; alive && round < rounds; ++round) {
        if (covering_.margin() > EnumerationTuning::widest_margin * subgame.budget) break;
        const std::size_t known = subgame.threats.size();
        adapt_replies(depth, picks);
        if (subgame.threats.size() == known) break;
        alive = covering_.survives(subgame, std::span(subgame.threats).subspan(known));
    }
    picking_.learn(subgame.last_move, covering_.margin());
    return alive;
}

// Adapts the replies that hold the LP up to its fractional picks.
void Enumeration::adapt_replies(int depth, int picks) {
    const Numbers under_picks = problem_.values_under(path_[depth].picked);
    Numbers values = under_picks;
    for (int rank = 0; rank < size_; ++rank) values[pool_.node_at(rank)] *= 1.0 - covering_.point()[rank];
    const double least = problem_.target() - (1.0 - CoverTuning::least_shortfall) * problem_.need(problem_.target());
    const int kicks =
        EnumerationTuning::separation_kicks * (picks <= EnumerationTuning::picks_with_double_kicks ? 2 : 1);
    std::vector<int> binding = covering_.binding();
    binding.resize(std::min(count(binding), EnumerationTuning::separated_replies));
    for (int reply : binding) {
        const int adapted = replies_.repair(reply, values, least, kicks);
        if (adapted < 0 || adapted == reply) continue;
        add_threat(depth, adapted, pool_.value(adapted, under_picks));
    }
}

// A new reply threatens every subgame on the path where it reaches the target.
void Enumeration::add_threat(int depth, int reply, double value) {
    for (int above = depth; above >= 0; --above) {
        if (value >= problem_.target()) path_[above].threats.push_back({reply, value, 0.0});
        if (above == 0) break;
        const int node = path_[above].picked.back();
        if (has_bit(pool_.ranks(reply), pool_.rank_of(node))) value += pool_.prizes[node];
    }
}

}  // namespace oig
