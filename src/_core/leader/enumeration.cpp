#include "leader/enumeration.hpp"

#include "base/tune.hpp"

namespace oig {
namespace {

bool is_greater(const Threat& a, const Threat& b) { return a.value != b.value ? a.value > b.value : a.tour > b.tour; }

void keep_greatest(std::vector<Threat>& threats, int most) {
    if (count(threats) <= most) return;
    thread_local std::vector<Threat> ranked;
    ranked = threats;
    std::nth_element(ranked.begin(), ranked.begin() + most, ranked.end(), is_greater);
    std::erase_if(threats, [&](const Threat& threat) { return !is_greater(threat, ranked[most]); });
}

int threats_kept(int picks) { return picks <= 1 ? TUNE("K1", 64) : picks == 2 ? TUNE("K2", 200) : picks==3 ? TUNE("K3", 400) : TUNE("K4", 200) * picks; }

}  // namespace

Enumeration::Enumeration(Replies& replies, const Numbers& costs, double budget, bool whole_prizes, double tolerance)
    : replies_(replies), arena_(replies.arena), pool_(replies.pool), stakes_{{}, {}, whole_prizes ? 1.0 : 0.0},
      pruning_(pool_, stakes_), budget_(budget), tolerance_(tolerance) {
    for (int rank = 0; rank < arena_.size; ++rank) {
        const int node = pool_.node_at(rank);
        stakes_.costs.push_back(costs[node]);
        // Overstating a loss makes up for the rounding in subtracting it, so a threat's value is never too high.
        stakes_.losses.push_back(arena_.prizes[node] * (whole_prizes ? 1.0 : 1.0 + 1e-12));
    }
}

std::vector<Part> Enumeration::explore(const Decisions& decisions, long long node_limit, int kicks) {
    pool_.shrink();
    last_node_ = nodes + node_limit;
    kicks_ = kicks;
    picked_.clear();
    Subgame root{std::vector<Word>(words_for(arena_.size), 0), budget_, {}, {}};
    Numbers losses(arena_.size, 0.0);
    for (int node = 0; node < arena_.size; ++node) {
        const int rank = pool_.rank_of(node);
        if (decisions[node] < 0) set_bit(root.open.data(), rank);
        if (decisions[node] <= 0) continue;
        picked_.push_back(node);
        root.budget -= stakes_.costs[rank];
        losses[node] = stakes_.losses[rank];
    }
    if (root.budget < 0.0) return {};
    given_ = decisions;
    given_picks_ = count(picked_);
    const Numbers& scores = pool_.score(losses);
    for (int tour = 0; tour < pool_.size(); ++tour)
        if (scores[tour] >= target()) root.threats.push_back({tour, scores[tour]});
    path_.assign(1, std::move(root));
    parts_.clear();
    if (search(0)) parts_.push_back({decisions, true});
    return parts_;
}

// True if it finished.
bool Enumeration::search(int depth) {
    Subgame& subgame = path_[depth];
    subgame.branched.clear();
    for (;;) {
        if (nodes >= last_node_ || replies_.clock.expired()) return leave_unfinished(depth, false);
        ++nodes;
        const int picks = pruning_.most_picks(subgame);
        if (subgame.threats.empty() && !find_threat(depth, picks)) return leave_unfinished(depth, false);
        if (target() <= 0.0 || !pruning_.by_single_tours(subgame, target())) return true;
        if ((subgame.branched.empty() || TUNE("AGAINREP", 0)) && !repair_threats(depth, TUNE("REPAIRS", 2))) return true;
        const bool by_lp = picks >= TUNE("LPFROM", 3) && subgame.budget > 0.0;
        if (by_lp && !survives(depth, picks)) return true;
        const int rank = choose_pick(subgame, by_lp);
        if (rank < 0) return true;
        clear_bit(subgame.open.data(), rank);
        subgame.branched.push_back(pool_.node_at(rank));
        enter_child(depth, rank, picks - 1);
        picked_.push_back(pool_.node_at(rank));
        const bool finished = search(depth + 1);
        picked_.pop_back();
        if (!finished) return leave_unfinished(depth, true);
        keep_greatest(subgame.threats, 2 * threats_kept(picks));
    }
}

// Looks ever harder for a reply worth the target. Failing that, the picks so far are the new incumbent.
// False if the clock cut the look short.
bool Enumeration::find_threat(int depth, int picks) {
    // While picks remain, the estimate is about to be beaten again, and is not worth much effort.
    const Reply reply = replies_.find(interdicted(), target(), TUNE("LEAFREP", 8), picks > 0 ? kicks_ / 4 : kicks_);
    if (reply.value < target()) {
        if (replies_.clock.expired()) return false;
        incumbent = picked_;
        estimate = reply.value;
    }
    add_threat(depth, pool_.add(reply.tour), reply.value);
    return true;
}

bool Enumeration::repair_threats(int depth, int how_many) {
    Subgame& subgame = path_[depth];
    const int known = count(subgame.threats);
    std::vector<Threat> greatest(std::min(how_many, known));
    std::partial_sort_copy(subgame.threats.begin(), subgame.threats.end(), greatest.begin(), greatest.end(), is_greater);
    const Numbers values = arena_.values_under(interdicted());
    for (const Threat& threat : greatest) {
        const int first = count(subgame.threats);
        const int repaired = replies_.repair(threat.tour, values, threat.value * (1.0 + 1e-9), TUNE("REPKICKS", 0));
        if (repaired < 0) continue;
        add_threat(depth, repaired, value_of(pool_.tour(repaired), values));
        if (!pruning_.by_single_tours(subgame, target(), first)) return false;
    }
    return true;
}

bool Enumeration::survives(int depth, int picks) {
    Subgame& subgame = path_[depth];
    if (!pruning_.by_cover_lp(subgame, target())) return false;
    for (int round = 0; picks >= TUNE("SEPFROM", 3) && round < TUNE("ROUNDS", 3) && separate(depth); ++round)
        if (!pruning_.resume_cover_lp(subgame, target())) return false;
    return true;
}

// Adapts the tours that hold the LP up to its fractional picks, stretched to spend the whole budget.
bool Enumeration::separate(int depth) {
    if (pruning_.point_cost() < TUNE("SEPMIN", 0.7)) return false;
    Numbers shares = interdicted();
    const Numbers under_picks = arena_.values_under(shares);
    for (int rank = 0; rank < arena_.size; ++rank)
        if (pruning_.point()[rank] > 0.0) shares[pool_.node_at(rank)] = std::min(1.0, pruning_.point()[rank] * (TUNE("STRETCH", 0) ? 1.0 / pruning_.point_cost() : 1.0));
    const Numbers values = arena_.values_under(shares);
    std::vector<int> tours = pruning_.binding_tours();
    tours.resize(std::min(count(tours), static_cast<int>(TUNE("SEPTOURS", 3))));
    bool found = false;
    for (int tour : tours)
        if (const int adapted = replies_.repair(tour, values, target() - stakes_.step * 0.98, TUNE("SEPKICKS", 0)); adapted >= 0 && adapted != tour) {
            add_threat(depth, adapted, value_of(pool_.tour(adapted), under_picks));
            found = true;
        }
    return found;
}

// A new tour threatens every subgame on the path where it reaches the target.
void Enumeration::add_threat(int depth, int tour, double value) {
    const Word* ranks = pool_.ranks(tour);
    for (int level = depth; level >= 0; --level) {
        if (value >= target()) path_[level].threats.push_back({tour, value});
        if (level == 0) break;
        const int node = picked_[given_picks_ + level - 1];
        if (has_bit(ranks, pool_.rank_of(node))) value += arena_.prizes[node];
    }
}

// Some pick must lie on the greatest threat. -1 if none can.
int Enumeration::choose_pick(const Subgame& subgame, bool by_lp) const {
    const Threat& greatest = *std::min_element(subgame.threats.begin(), subgame.threats.end(), is_greater);
    int best = -1;
    double best_score = -1.0;
    for_common_bits(subgame.open.data(), pool_.ranks(greatest.tour), count(subgame.open), [&](int rank) {
        double score = stakes_.losses[rank] / (stakes_.costs[rank] + 1e-300);
        if (TUNE("BYLOSS", 0)) score = stakes_.losses[rank];
        if (by_lp) score *= TUNE("ZBASE", 0.1) + pruning_.point()[rank];
        if (score > best_score) best = rank, best_score = score;
    });
    return best;
}

void Enumeration::enter_child(int depth, int rank, int picks) {
    if (count(path_) == depth + 1) path_.emplace_back();
    const Subgame& parent = path_[depth];
    Subgame& child = path_[depth + 1];
    child.open = parent.open;
    child.budget = parent.budget - stakes_.costs[rank];
    child.threats.clear();
    const double least = target();
    for (Threat threat : parent.threats) {
        if (has_bit(pool_.ranks(threat.tour), rank)) threat.value -= stakes_.losses[rank];
        if (threat.value >= least) child.threats.push_back(threat);
    }
    keep_greatest(child.threats, threats_kept(picks));
}

// Lists this level's finished children, and what remains of it. The parts record branching alone, never what the target
// ruled out, so they still cover everything if the estimate turns out too low.
bool Enumeration::leave_unfinished(int depth, bool within_child) {
    Decisions decisions = given_;
    for (int level = 0; level < depth; ++level)
        for (int node : path_[level].branched) decisions[node] = node == path_[level].branched.back();
    const Nodes& branched = path_[depth].branched;
    for (int node : branched) {
        decisions[node] = 1;
        if (!within_child || node != branched.back()) parts_.push_back({decisions, true});
        decisions[node] = 0;
    }
    parts_.push_back({decisions, false});
    return false;
}

Numbers Enumeration::interdicted() const {
    Numbers shares(arena_.size, 0.0);
    for (int node : picked_) shares[node] = 1.0;
    return shares;
}

}  // namespace oig
