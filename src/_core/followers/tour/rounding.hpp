#pragma once

#include "followers/tour/tour_lp.hpp"
#include "followers/tour/tour_search.hpp"

namespace oig {

// The LP-guided heuristic: rounds a point of the tour's LP to a tour, and improves it with `kicks`.
Reply round_point(const TourLp& lp, const double* point, TourSearch& search, int kicks);

}  // namespace oig
