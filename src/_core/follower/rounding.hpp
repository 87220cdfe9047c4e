#pragma once

#include "follower/follower_lp.hpp"
#include "tours/replies.hpp"

namespace oig {

// The LP-guided heuristic: rounds a point of the follower's LP to a tour, and improves it with `kicks`.
Reply round_point(const FollowerLp& lp, const double* point, Replies& replies, int kicks);

}  // namespace oig
