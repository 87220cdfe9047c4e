#include "leader/enumeration.hpp"

namespace oig {
namespace {

// With fewer picks left, the tests on single tours close a subgame sooner than an LP does.
constexpr int least_picks_for_lp = 4;

constexpr int repaired_threats = 4;

// Separation runs only where the LP leaves less than this share of the budget, since elsewhere it closes nothing.
constexpr double widest_margin = 0.3;
constexpr int separation_rounds = 3, separated_tours = 3, separation_kicks = 3, least_picks_for_kicks = 6;

int threats_kept(int picks) { return picks <= 1 ? 64 : picks == 2 ? 200 : 100 * std::max(picks, 4); }

}  // namespace

Enumeration::Enumeration(Contest& contest)
    : contest_(contest),
      replies_(contest.replies),
      arena_(replies_.arena),
      pool_(replies_.pool),
      pruning_(contest),
      picking_(contest) {}

std::vector<Part> Enumeration::explore(const Decisions& decisions, long long node_limit, int kicks, long long patience) {
    pool_.shrink();
    level = contest_.estimate;
    pausing_from_ = nodes + patience;
    last_node_ = nodes + node_limit;
    kicks_ = kicks;
    given_ = decisions;
    picked_.clear();
    parts_.clear();
    Subgame& root = path_.emplace_front();
    path_.resize(1);
    root.open.assign(words_for(arena_.size), 0);
    root.budget = contest_.budget;
    Numbers losses(arena_.size, 0.0);
    for (int node = 0; node < arena_.size; ++node) {
        const int rank = pool_.rank_of(node);
        if (decisions[node] < 0) set_bit(root.open.data(), rank);
        if (decisions[node] <= 0) continue;
        picked_.push_back(node);
        root.budget -= contest_.costs[rank];
        losses[node] = contest_.losses[rank];
    }
    if (root.budget < 0.0) return {};
    const Numbers& scores = pool_.score(losses);
    for (int tour = 0; tour < pool_.size(); ++tour)
        if (scores[tour] >= contest_.target()) root.threats.push_back({tour, scores[tour], scores[tour]});
    if (search(0)) parts_.push_back({decisions, true});
    return parts_;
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
            // While picks remain, the estimate is about to be beaten again, and is not worth much effort.
            const auto threat = contest_.challenge(picked_, picks > 0 ? kicks_ / 4 : kicks_);
            if (!threat || (contest_.estimate < level && nodes >= pausing_from_)) return leave_unfinished(depth, false);
            level = contest_.estimate;
            add_threat(depth, threat->tour, threat->value);
        }
        if (contest_.target() <= 0.0 || !pruning_.by_single_tours(subgame)) return true;
        if (is_new && !survives_repairs(depth)) return true;
        const bool by_lp = picks >= least_picks_for_lp;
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
        keep_most_urgent(subgame.threats, 2 * threats_kept(picks));
    }
}

// Adapts the greatest threats to the newest pick, which frees some of their length.
bool Enumeration::survives_repairs(int depth) {
    Subgame& subgame = path_[depth];
    std::vector<Threat> greatest(std::min<int>(repaired_threats, count(subgame.threats)));
    std::partial_sort_copy(
        subgame.threats.begin(), subgame.threats.end(), greatest.begin(), greatest.end(),
        [](const Threat& a, const Threat& b) { return a.value != b.value ? a.value > b.value : a.tour > b.tour; });
    const Numbers values = arena_.values_under(contest_.shares(picked_));
    for (const Threat& threat : greatest) {
        const int first = count(subgame.threats);
        const int repaired = replies_.repair(threat.tour, values, threat.value * (1.0 + 1e-9), 0);
        if (repaired < 0) continue;
        add_threat(depth, repaired, value_of(pool_.tour(repaired), values));
        if (!pruning_.by_single_tours(subgame, first)) return false;
    }
    return true;
}

bool Enumeration::survives_lp(int depth, int picks) {
    Subgame& subgame = path_[depth];
    bool alive = pruning_.by_cover_lp(subgame);
    for (int round = 0; alive && round < separation_rounds && separate(depth, picks); ++round)
        alive = pruning_.resume_cover_lp(subgame);
    picking_.learn(subgame.last_move, pruning_.margin());
    return alive;
}

// Adapts the tours that hold the LP up to its fractional picks.
bool Enumeration::separate(int depth, int picks) {
    if (pruning_.margin() > widest_margin * path_[depth].budget) return false;
    Numbers shares = contest_.shares(picked_);
    const Numbers under_picks = arena_.values_under(shares);
    for (int rank = 0; rank < arena_.size; ++rank) shares[pool_.node_at(rank)] += pruning_.point()[rank];
    const Numbers values = arena_.values_under(shares);
    std::vector<int> tours = pruning_.binding_tours();
    tours.resize(std::min(count(tours), separated_tours));
    const double least = contest_.target() - 0.98 * contest_.need(contest_.target());
    bool found = false;
    for (int tour : tours) {
        const int adapted = replies_.repair(tour, values, least, picks >= least_picks_for_kicks ? separation_kicks : 0);
        if (adapted < 0 || adapted == tour) continue;
        add_threat(depth, adapted, value_of(pool_.tour(adapted), under_picks));
        found = true;
    }
    return found;
}

// A new tour threatens every subgame on the path where it reaches the target.
void Enumeration::add_threat(int depth, int tour, double value) {
    for (int above = depth; above >= 0; --above) {
        if (value >= contest_.target()) path_[above].threats.push_back({tour, value, 0.0});
        if (above == 0) break;
        const int node = path_[above - 1].branched.back();
        if (has_bit(pool_.ranks(tour), pool_.rank_of(node))) value += arena_.prizes[node];
    }
}

void Enumeration::enter_child(int depth, int rank, int picks) {
    if (count(path_) == depth + 1) path_.emplace_back();
    const Subgame& parent = path_[depth];
    Subgame& child = path_[depth + 1];
    child.open = parent.open;
    child.budget = parent.budget - contest_.costs[rank];
    child.last_move = {};
    child.threats.resize(parent.threats.size());
    const double target = contest_.target(), loss = contest_.losses[rank];
    int kept = 0;
    for (Threat threat : parent.threats) {
        threat.value -= loss * has_bit(pool_.ranks(threat.tour), rank);
        if (picks < least_picks_for_lp) threat.urgency = -1.0 / threat.value;
        child.threats[kept] = threat;
        kept += threat.value >= target;
    }
    child.threats.resize(kept);
    keep_most_urgent(child.threats, threats_kept(picks));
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

// Lists this depth's finished children, and what remains of it. The parts record branching alone, never what the target
// ruled out, so they still cover everything if the estimate turns out too low.
bool Enumeration::leave_unfinished(int depth, bool within_child) {
    Decisions decisions = given_;
    for (int above = 0; above < depth; ++above)
        for (int node : path_[above].branched) decisions[node] = node == path_[above].branched.back();
    const Nodes& branched = path_[depth].branched;
    for (int node : branched) {
        decisions[node] = 1;
        if (!within_child || node != branched.back()) parts_.push_back({decisions, true});
        decisions[node] = 0;
    }
    parts_.push_back({decisions, false});
    return false;
}

}  // namespace oig
