#include "follower/separation.hpp"

#include <stdexcept>

#include "cuts/separators.hpp"

namespace oig {
namespace {

// A family gives at least so many cuts a pass, if it has them. The dearer ones are tried only when there are few.
constexpr int cuts_a_family = 30, few_cuts = 10;

void keep_most_violated(Cuts& cuts, const Support& support, int most) {
    if (count(cuts) <= most) return;
    Numbers violations;
    for (const Cut& cut : cuts) violations.push_back(cut.violation(support));
    std::vector<int> rest = by_decreasing(count(cuts), [&](int index) { return violations[index]; });
    rest.erase(rest.begin(), rest.begin() + most);
    std::sort(rest.begin(), rest.end());
    erase_at(cuts, rest);
}

// A tour worth `wanted` must enter a set without which too little is left.
bool must_enter(const Nodes& set, const Numbers& values, double total, double wanted) {
    return (total - value_of(set, values)) + 1e-12 * total < wanted;
}

// Maximum flow finds the smallest violated sets, and peels a dense cluster a few nodes a pass. So the clusters' own
// subtour constraints are tried too, the largest first.
Cuts separate_clusters(const FollowerLp& lp, const double* point, const Support& support) {
    Cuts cuts;
    for (int index : by_decreasing(count(lp.clusters), [&](int cluster) { return count(lp.clusters[cluster]); })) {
        const Nodes& cluster = lp.clusters[index];
        const double boundary = support.boundary(cluster);
        if (point[lp.arena.size + index] > 0.5) {
            if (boundary < 2.0 - least_violation) cuts.push_back(cluster_cut(lp, index));
        } else if (count(cuts) < cuts_a_family && boundary < 2.0 * support.visits[support.most_visited(cluster)] - 0.05)
            cuts.push_back(gsec(support, cluster));
    }
    return cuts;
}

}  // namespace

Cuts Separation::find(Family family, const Query& query) const {
    switch (family) {
        case Family::logical: return separate_logical(query.support);
        case Family::gsec: return separate_gsec(query.support);
        case Family::cycle_cover: return separate_cycle_cover(query.support, query.lp.arena);
        case Family::blossom: return separate_blossom(query.support);
        case Family::connectivity: return separate_connectivity(query.support, query.lp.values, query.wanted);
        case Family::moat: return separate_moats(query.support, query.lp.arena);
        case Family::cluster: return separate_clusters(query.lp, query.point, query.support);
        case Family::pool: return pool_.violated(query.support);
    }
    return {};
}

void Separation::run(Family family, const Query& query, Cuts& cuts, int most) {
    if (family == Family::pool && pool_.size() == 0) return;
    Tally& tally = tallies_.at(static_cast<int>(family));
    const Stopwatch stopwatch(tally.seconds);
    Cuts found = find(family, query);
    keep_most_violated(found, query.support, most);
    ++tally.calls;
    tally.cuts += count(found);
    for (Cut& cut : found) {
        if (family == Family::gsec || family == Family::cycle_cover || family == Family::blossom) pool_.add(cut);
        cuts.push_back(std::move(cut));
    }
}

Cuts Separation::one_family(int family, const FollowerLp& lp, const double* point, double wanted) {
    Cuts cuts;
    run(static_cast<Family>(family), {lp, point, lp.support(point), wanted}, cuts);
    return cuts;
}

Cuts Separation::in_paper_order(const FollowerLp& lp, const double* point, bool at_root) {
    const Query query{lp, point, lp.support(point), 0.0};
    Cuts cuts;
    if (at_root) run(Family::pool, query, cuts);
    for (Family family : {Family::logical, Family::gsec, Family::cycle_cover})
        if (cuts.empty()) run(family, query, cuts);
    return cuts;
}

Cuts Separation::all_families(const FollowerLp& lp, const double* point, double wanted) {
    const Query query{lp, point, lp.support(point), wanted};
    const int most = std::max(cuts_a_family, lp.arena.size / 10);
    Cuts cuts;
    run(Family::cluster, query, cuts);
    run(Family::logical, query, cuts);
    run(Family::pool, query, cuts, most);
    run(Family::gsec, query, cuts, most);
    run(Family::moat, query, cuts);
    run(Family::connectivity, query, cuts);
    if (count(cuts) < few_cuts) run(Family::blossom, query, cuts, most);
    if (count(cuts) < few_cuts) run(Family::cycle_cover, query, cuts, most);

    const double total = std::accumulate(lp.values.begin(), lp.values.end(), 0.0);
    for (Cut& cut : cuts) {
        if (cut.family != Family::gsec) continue;
        if (must_enter(cut.set, lp.values, total, wanted)) cut.terms.clear(), cut.right_side = 2.0;
        else spread_over_witnesses(cut, query.support);
    }
    return cuts;
}

Cuts Separation::judge(const FollowerLp& lp, const double* point, Tour& tour) {
    const Arena& arena = lp.arena;
    Numbers rounded(point, point + lp.columns());
    for (double& entry : rounded) entry = entry > 0.5;
    const Query query{lp, rounded.data(), lp.support(rounded.data()), 0.0};
    Cuts cuts;
    run(Family::gsec, query, cuts);
    tour.clear();
    if (!cuts.empty()) return cuts;

    // Walking away from the finish leaves it last.
    Nodes cycle{arena.depot};
    for (int previous = arena.finish; count(cycle) <= arena.size;) {
        const auto arcs = query.support.arcs(cycle.back());
        if (arcs.size() != 2) throw std::runtime_error("an integer point breaks a degree equation");
        const int next = arcs[arcs[0].head == previous].head;
        if (next == arena.depot) break;
        previous = cycle.back();
        cycle.push_back(next);
    }
    // The LP solver's tolerance lets through tours that are slightly too long.
    if (arena.fits(cycle)) tour = std::move(cycle);
    else cuts.push_back(cycle_cover(cycle));
    return cuts;
}

Cut cluster_cut(const FollowerLp& lp, int cluster) {
    return {Family::cluster, lp.clusters[cluster], {{lp.arena.size + cluster, -2.0}}, {}, 0.0};
}

Numbers cluster_entries(const FollowerLp& lp, const double* point) {
    const Support support = lp.support(point);
    Numbers entries(lp.clusters.size(), 0.0);
    for (int index = 0; index < count(lp.clusters); ++index) {
        const Nodes& cluster = lp.clusters[index];
        const double most = support.visits[support.most_visited(cluster)];
        if (most < 0.01 || most > 0.99 || point[lp.arena.size + index] > 0.5) continue;
        if (const double entry = support.boundary(cluster) / 2.0; entry < 0.99) entries[index] = entry;
    }
    return entries;
}

}  // namespace oig
