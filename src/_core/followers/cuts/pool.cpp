// The pooled cuts of earlier solves.

#include "followers/cuts/families.hpp"

namespace oig {

Cuts separate_pool(const Query& query) { return query.pool.violated(query.support); }

}  // namespace oig
