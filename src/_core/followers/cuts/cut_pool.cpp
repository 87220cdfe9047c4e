#include "followers/cuts/cut_pool.hpp"

#include "base/random.hpp"
#include "base/tolerances.hpp"

namespace oig {
namespace {

// A subtour cut is known by its set alone, since its best node is chosen afresh for each point.
Word hash_of(const Cut& cut) {
    Word hash = 0;
    for (int node : cut.set) hash += mix(static_cast<Word>(node) + 1);
    for (const WeightedEdge& edge : cut.edges)
        hash += mix((static_cast<Word>(std::max(edge.a, edge.b)) << 32) + static_cast<Word>(std::min(edge.a, edge.b)));
    return hash;
}

}  // namespace

void CutPool::add(const Cut& cut) {
    if (capacity_ == 0 || !hashes_.insert(hash_of(cut)).second) return;
    if (size() < capacity_) return cuts_.push_back(cut);
    hashes_.erase(hash_of(cuts_[oldest_]));
    cuts_[oldest_] = cut;
    oldest_ = (oldest_ + 1) % capacity_;
}

Cuts CutPool::violated(const Support& support) const {
    Cuts found;
    for (const Cut& cut : cuts_) {
        if (!cut.is_subtour) {
            if (cut.violation(support) > tolerance::violation) found.push_back(cut);
            continue;
        }
        const double demand = 2.0 * support.visits[support.most_visited(cut.set)] - tolerance::violation;
        if (demand > 0.0 && support.boundary(cut.set) < demand) found.push_back(subtour_cut(support, cut.set));
    }
    return found;
}

}  // namespace oig
