#include "cuts/cut_pool.hpp"

#include "base/random.hpp"
#include "cuts/separators.hpp"

namespace oig {
namespace {

// A GSEC is known by its set alone, since its best node is chosen afresh for each point.
Word hash_of(const Cut& cut) {
    Word hash = static_cast<Word>(cut.family);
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
        if (cut.family != Family::gsec) {
            if (cut.violation(support) > least_violation) found.push_back(cut);
            continue;
        }
        const double demand = 2.0 * support.visits[support.most_visited(cut.set)] - least_violation;
        if (demand > 0.0 && support.boundary(cut.set) < demand) found.push_back(gsec(support, cut.set));
    }
    return found;
}

}  // namespace oig
