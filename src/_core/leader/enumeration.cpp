#include "leader/enumeration.hpp"

#include <cassert>

#include "base/tolerances.hpp"
#include "leader/tuning.hpp"

namespace oig {

Enumeration::Enumeration(LeaderProblem& problem)
    : problem_(problem),
      replies_(problem.replies),
      pool_(replies_.pool),
      size_(count(pool_.prizes)),
      pruning_(problem),
      picking_(problem) {}

std::vector<Subtree> Enumeration::explore(const Decisions& decisions, long long node_limit, int kicks,
                                          long long patience) {
    pool_.shrink();
    cleared = problem_.to_beat();
    pausing_from_ = nodes + patience;
    last_node_ = nodes + node_limit;
    kicks_ = kicks;
    given_ = decisions;
    picked_.clear();
    subtrees_.clear();
    Subgame& root = path_.emplace_front();
    path_.resize(1);
    root.open.assign(words_for(size_), 0);
    root.budget = problem_.budget;
    Numbers losses(size_, 0.0);
    for (int node = 0; node < size_; ++node) {
        const int rank = pool_.rank_of(node);
        if (decisions[node] < 0) set_bit(root.open.data(), rank);
        if (decisions[node] <= 0) continue;
        picked_.push_back(node);
        root.budget -= problem_.costs[rank];
        losses[node] = problem_.losses[rank];
    }
    if (root.budget < 0.0) return {{decisions, true}};
    const Numbers& scores = pool_.score(losses);
    for (int reply = 0; reply < pool_.size(); ++reply)
        if (scores[reply] >= problem_.target()) root.threats.push_back({reply, scores[reply], scores[reply]});
    if (search(0)) subtrees_.push_back({decisions, true});
    return subtrees_;
}

// True if it finished.
bool Enumeration::search(int depth) {
    Subgame& subgame = path_[depth];
    subgame.branched.clear();
    for (;;) {
        if (nodes >= last_node_ || replies_.clock.expired()) return leave_unfinished(depth, false);
        const bool is_new = subgame.branched.empty();
        nodes += is_new;
        const int picks = pruning_.most_picks(subgame);
        if (subgame.threats.empty()) {
            const auto threat =
                problem_.challenge(picked_, picks > 0 ? kicks_ / EnumerationTuning::passing_effort_divisor : kicks_);
            if (!threat || (problem_.to_beat() < cleared && nodes >= pausing_from_))
                return leave_unfinished(depth, false);
            cleared = problem_.to_beat();
            add_threat(depth, threat->reply, threat->value);
        }
        if (problem_.target() <= 0.0 || !pruning_.by_single_replies(subgame)) return true;
        if (is_new && !survives_repairs(depth)) return true;
        const bool by_lp = picks >= EnumerationTuning::least_picks_for_lp;
        if (by_lp && !survives_lp(depth, picks)) return true;

        const int rank = picking_.choose(subgame, by_lp ? &pruning_.point() : nullptr);
        if (rank < 0) return true;
        clear_bit(subgame.open.data(), rank);
        subgame.branched.push_back(pool_.node_at(rank));
        enter_child(depth, rank, picks - 1);
        if (by_lp) {
            subgame.last_move = {rank, false, pruning_.point()[rank], pruning_.margin()};
            path_[depth + 1].last_move = {rank, true, 1.0 - pruning_.point()[rank], pruning_.margin()};
        }
        picked_.push_back(pool_.node_at(rank));
        const bool finished = search(depth + 1);
        picked_.pop_back();
        if (!finished) return leave_unfinished(depth, true);
        keep_most_urgent(subgame.threats, 2 * EnumerationTuning::threats_kept(picks));
    }
}

// Adapts the greatest threats to the newest pick, which frees some of their length.
bool Enumeration::survives_repairs(int depth) {
    Subgame& subgame = path_[depth];
    std::vector<Threat> greatest(std::min<int>(EnumerationTuning::repaired_threats, count(subgame.threats)));
    std::partial_sort_copy(
        subgame.threats.begin(), subgame.threats.end(), greatest.begin(), greatest.end(),
        [](const Threat& a, const Threat& b) { return a.value != b.value ? a.value > b.value : a.reply > b.reply; });
    const Numbers values = problem_.values_under(picked_);
    for (const Threat& threat : greatest) {
        const int first = count(subgame.threats);
        const int repaired = replies_.repair(threat.reply, values, threat.value * (1.0 + tolerance::value_gain), 0);
        if (repaired < 0) continue;
        add_threat(depth, repaired, pool_.value(repaired, values));
        if (!pruning_.by_single_replies(subgame, first)) return false;
    }
    return true;
}

bool Enumeration::survives_lp(int depth, int picks) {
    Subgame& subgame = path_[depth];
    bool alive = pruning_.by_cover_lp(subgame);
    for (int round = 0; alive && round < EnumerationTuning::separation_rounds && separate(depth, picks); ++round)
        alive = pruning_.resume_cover_lp(subgame);
    picking_.learn(subgame.last_move, pruning_.margin());
    return alive;
}

// Adapts the replies that hold the LP up to its fractional picks.
bool Enumeration::separate(int depth, int picks) {
    if (pruning_.margin() > EnumerationTuning::widest_margin * path_[depth].budget) return false;
    const Numbers under_picks = problem_.values_under(picked_);
    Numbers values = under_picks;
    for (int rank = 0; rank < size_; ++rank) values[pool_.node_at(rank)] *= 1.0 - pruning_.point()[rank];
    std::vector<int> replies = pruning_.binding_replies();
    replies.resize(std::min(count(replies), EnumerationTuning::separated_replies));
    const double least = problem_.target() - (1.0 - CoverTuning::least_shortfall) * problem_.need(problem_.target());
    bool found = false;
    for (int reply : replies) {
        const int adapted = replies_.repair(
            reply, values, least,
            picks >= EnumerationTuning::least_picks_for_kicks ? EnumerationTuning::separation_kicks : 0);
        if (adapted < 0 || adapted == reply) continue;
        add_threat(depth, adapted, pool_.value(adapted, under_picks));
        found = true;
    }
    return found;
}

// A new reply threatens every subgame on the path where it reaches the target.
void Enumeration::add_threat(int depth, int reply, double value) {
    for (int above = depth; above >= 0; --above) {
        if (value >= problem_.target()) path_[above].threats.push_back({reply, value, 0.0});
        if (above == 0) break;
        const int node = path_[above - 1].branched.back();
        if (has_bit(pool_.ranks(reply), pool_.rank_of(node))) value += pool_.prizes[node];
    }
}

void Enumeration::enter_child(int depth, int rank, int picks) {
    if (count(path_) == depth + 1) path_.emplace_back();
    const Subgame& parent = path_[depth];
    Subgame& child = path_[depth + 1];
    child.open = parent.open;
    child.budget = parent.budget - problem_.costs[rank];
    assert(child.budget >= 0.0);
    child.last_move = {};
    child.threats.resize(parent.threats.size());
    const double target = problem_.target(), loss = problem_.losses[rank];
    int kept = 0;
    for (Threat threat : parent.threats) {
        threat.value -= loss * has_bit(pool_.ranks(threat.reply), rank);
        if (picks < EnumerationTuning::least_picks_for_lp) threat.urgency = -1.0 / threat.value;
        child.threats[kept] = threat;
        kept += threat.value >= target;
    }
    child.threats.resize(kept);
    keep_most_urgent(child.threats, EnumerationTuning::threats_kept(picks));
}

// Forgetting a threat only weakens the tests.
void Enumeration::keep_most_urgent(std::vector<Threat>& threats, int most) {
    if (count(threats) <= most + most / 4) return;
    urgencies_.clear();
    for (const Threat& threat : threats) urgencies_.push_back(threat.urgency);
    std::nth_element(urgencies_.begin(), urgencies_.begin() + most, urgencies_.end(), std::greater());
    const double border = urgencies_[most];
    auto ties = std::count(urgencies_.begin(), urgencies_.begin() + most, border);
    std::erase_if(threats, [&](const Threat& threat) {
        return threat.urgency < border || (threat.urgency == border && ties-- <= 0);
    });
}

// Lists this depth's finished children, and what remains of it. The subtrees record branching alone, never what the
// target ruled out, so they still cover everything if the estimate turns out too low.
bool Enumeration::leave_unfinished(int depth, bool within_child) {
    Decisions decisions = given_;
    for (int above = 0; above < depth; ++above)
        for (int node : path_[above].branched) decisions[node] = node == path_[above].branched.back();
    const Nodes& branched = path_[depth].branched;
    for (int node : branched) {
        decisions[node] = 1;
        if (!within_child || node != branched.back()) subtrees_.push_back({decisions, true});
        decisions[node] = 0;
    }
    subtrees_.push_back({decisions, false});
    return false;
}

}  // namespace oig
