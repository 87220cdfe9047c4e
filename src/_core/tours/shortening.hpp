#pragma once

#include "tours/route.hpp"

namespace oig {

// Both reorder the route until no move that starts at one of its new edges shortens it, and say whether any did.
bool two_opt(Route& route);

// 2-opt and every sequential exchange of three edges, which includes or-opt.
bool three_opt(Route& route);

// Either of them, on a plain tour.
Tour shortened(const Arena& arena, const Tour& tour, bool three_edges);

}  // namespace oig
