#include "cuts/separators.hpp"

namespace oig {

Cuts separate_logical(const Support& support) {
    Cuts cuts;
    for (const auto& [a, b, weight] : support.edges)
        for (int end : {a, b})
            if (weight > support.visits[end] + least_violation)
                cuts.push_back({Family::logical, {}, {{end, 1.0}}, {{a, b, 1.0}}, 0.0});
    return cuts;
}

}  // namespace oig
