// x(e) <= y(i) for an end i of e. Exact.

#include "base/tolerances.hpp"
#include "followers/cuts/families.hpp"

namespace oig {

Cuts separate_logical(const Query& query) {
    const Support& support = query.support;
    Cuts cuts;
    for (const auto& [a, b, weight] : support.edges)
        for (int end : {a, b})
            if (weight > support.visits[end] + tolerance::violation)
                cuts.push_back({{}, {{end, 1.0}}, {{a, b, 1.0}}, 0.0});
    return cuts;
}

}  // namespace oig
