#pragma once

#include <string>

#include "followers/cuts/families.hpp"
#include "followers/tour/tour_lp.hpp"

namespace oig {

struct Tally {
    std::string family;
    long long calls = 0;
    long long cuts = 0;
    double seconds = 0.0;
};

// Tries the cut families at a point of the tour's LP, and counts what each yields.
// It lasts from one solve to the next, and so does its cut pool.
class Separation {
  public:
    explicit Separation(int pool_capacity);

    // Every family. The cuts may exclude the tours worth less than `wanted`.
    Cuts all_families(const TourLp& lp, const double* point, double wanted, bool at_root);

    Cuts one_family(const std::string& name, const TourLp& lp, const double* point, double wanted);

    // At an integer point: the cuts that it violates, or else none, and the tour that it is.
    Cuts judge(const TourLp& lp, const double* point, Tour& tour);

    std::vector<Tally> tallies;  // By family.

  private:
    Query query_at(const TourLp& lp, const double* point, double wanted) const;

    // Appends the family's `most` most violated cuts.
    void run(int family, const Query& query, Cuts& cuts, int most);

    CutPool pool_;
};

// For each aggregate, its value if branching on it would cut the point off both ways; else 0.
Numbers aggregate_values(const TourLp& lp, const double* point);

}  // namespace oig
