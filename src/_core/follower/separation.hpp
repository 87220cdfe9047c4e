#pragma once

#include <array>

#include "cuts/cut_pool.hpp"
#include "follower/follower_lp.hpp"

namespace oig {

struct Tally {
    long long calls = 0, cuts = 0;
    double seconds = 0.0;
};

// Chooses which cut families to try at a point of the follower's LP, and counts what each yields.
// It lasts from one solve to the next, and so does its cut pool.
class Separation {
  public:
    explicit Separation(int pool_capacity) : pool_(pool_capacity) {}

    // The paper's order: the pool at the root, then logical, subtour and cycle cover cuts, up to the first that yields.
    Cuts in_paper_order(const FollowerLp& lp, const double* point, bool at_root);

    // Every family. The cuts may exclude the tours worth less than `wanted`.
    Cuts all_families(const FollowerLp& lp, const double* point, double wanted);

    // At an integer point: the cuts that it violates, or else none, and the tour that it is.
    Cuts judge(const FollowerLp& lp, const double* point, Tour& tour);

    // One family alone, by its number in `Family`.
    Cuts one_family(int family, const FollowerLp& lp, const double* point, double wanted);

    Tally tally(int family) const { return tallies_.at(family); }

  private:
    struct Query {
        const FollowerLp& lp;
        const double* point;
        Support support;
        double wanted;
    };

    Cuts find(Family family, const Query& query) const;

    // Appends the family's `most` most violated cuts.
    void run(Family family, const Query& query, Cuts& cuts, int most = std::numeric_limits<int>::max());

    CutPool pool_;
    std::array<Tally, family_count> tallies_;
};

// x(delta(S)) >= 2 if the cluster's switch is on.
Cut cluster_cut(const FollowerLp& lp, int cluster);

// For each cluster, half the weight of its boundary if branching on it would cut the point off both ways; else 0.
Numbers cluster_entries(const FollowerLp& lp, const double* point);

}  // namespace oig
