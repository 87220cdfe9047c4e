#pragma once

#include "base/clock.hpp"
#include "replies/oracle.hpp"

namespace oig {

// Good replies of any follower, from the pool and from its oracle. Each is a lower bound on the best reply.
class Replies {
  public:
    // A reply of the pool, and what it collects.
    struct Found {
        int index = -1;
        double value = -1.0;
    };

    // Without `searching` it only recalls the replies that it was given, and leaves the work to the exact parts.
    Replies(Oracle& oracle, Numbers prizes, const Clock& clock, bool searching);

    // Scores the pool, repairs its `repairs` best replies, then spends `kicks` on iterated search and breeding.
    // It stops at the first reply worth `target`. No value may exceed its node's prize.
    Found find(const Numbers& values, double target, int repairs, int kicks);

    // Adapts a reply of the pool to other values. The index of the result, which joins the pool if worth `least`;
    // else -1.
    int repair(int index, const Numbers& values, double least, int kicks);

    // Both take in a feasible reply from elsewhere. The first pads it, and the second keeps it as it is, for good.
    int add(const Reply& reply);
    void keep(Reply reply);

    long long work() const { return oracle_.work(); }

    ReplyPool pool;
    const Clock& clock;

  private:
    Oracle& oracle_;
    bool searching_;
};

}  // namespace oig
