#pragma once

#include "followers/moves/route.hpp"

namespace oig {

// Both reorder the route until no move that starts at one of its new edges shortens it, and say whether any did.
bool two_opt(Route& route);

// 2-opt and every sequential exchange of three edges, which includes or-opt.
bool three_opt(Route& route);

// Reverses a directed route if that shortens it, which no exchange of neighbours would see.
bool turn_around(Route& route);

}  // namespace oig
