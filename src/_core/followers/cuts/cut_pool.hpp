#pragma once

#include <unordered_set>

#include "followers/cuts/cut.hpp"

namespace oig {

// Cuts that hold whatever is interdicted, kept from one solve of the follower to the next.
class CutPool {
  public:
    // A full pool forgets its oldest cut.
    explicit CutPool(int capacity) : capacity_(capacity) {}

    void add(const Cut& cut);
    int size() const { return count(cuts_); }

    // The pool's cuts that the point violates.
    Cuts violated(const Support& support) const;

  private:
    int capacity_;
    int oldest_ = 0;
    Cuts cuts_;
    std::unordered_set<Word> hashes_;
};

}  // namespace oig
