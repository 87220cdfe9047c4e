// The subtour cuts of the clusters, and x(delta(S)) >= 2 for those that a branch has switched on.
//
// Maximum flow finds the smallest violated sets, and peels a dense cluster a few nodes a pass. So the clusters are
// tried too, the largest first.

#include "base/tolerances.hpp"
#include "followers/cuts/families.hpp"
#include "followers/tuning.hpp"

namespace oig {

Cuts separate_cluster(const Query& query) {
    const Support& support = query.support;
    Cuts cuts;
    for (int index : by_decreasing(count(query.clusters), [&](int other) { return count(query.clusters[other]); })) {
        const Nodes& cluster = query.clusters[index];
        const double boundary = support.boundary(cluster);
        if (query.switches[index] > 0.5) {
            if (boundary < 2.0 - tolerance::violation) cuts.push_back(switched_cut(cluster, support.size() + index));
            continue;
        }
        const double demand = 2.0 * support.visits[support.most_visited(cluster)];
        if (count(cuts) < CutsTuning::cuts_per_family && boundary < demand - CutsTuning::cluster_violation)
            cuts.push_back(subtour_cut(support, cluster));
    }
    return cuts;
}

}  // namespace oig
