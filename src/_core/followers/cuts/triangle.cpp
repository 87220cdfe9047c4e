// 2 x(i,j) + x(j,i) + x(i,k) + x(k,j) <= y(i) + y(j) on a directed map, for three nodes other than the depot: the
// lifted cycle inequality D3 of Groetschel and Padberg (1985). The first arc excludes the other three, and those
// would be a subtour. Exact.

#include "followers/cuts/families.hpp"
#include "followers/tuning.hpp"

namespace oig {

Cuts separate_triangle(const Query& query) {
    const Support& support = query.support;
    std::vector<std::vector<Arc>> leaving(support.size());
    for (const auto& [a, b, weight] : query.arcs)
        if (a != support.depot && b != support.depot) leaving[a].push_back({b, weight});
    const auto weight = [&](int tail, int head) {
        const auto found =
            std::find_if(leaving[tail].begin(), leaving[tail].end(), [&](Arc arc) { return arc.head == head; });
        return found == leaving[tail].end() ? 0.0 : found->weight;
    };
    Cuts cuts;
    for (int i = 0; i < support.size(); ++i)
        for (const auto& [j, direct] : leaving[i])
            for (const auto& [k, first] : leaving[i]) {
                const double used = 2.0 * direct + weight(j, i) + first + weight(k, j);
                if (k == j || used < support.visits[i] + support.visits[j] + CutsTuning::trail_violation) continue;
                cuts.push_back({{},
                                {{i, 1.0}, {j, 1.0}},
                                {{i, j, 2.0}, {j, i, 1.0}, {i, k, 1.0}, {k, j, 1.0}},
                                0.0,
                                false,
                                1.0,
                                true});
            }
    return cuts;
}

}  // namespace oig
