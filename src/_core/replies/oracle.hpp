#pragma once

#include "replies/reply_pool.hpp"

namespace oig {

// A follower's heuristic. It sees the leader only as `values`: what each node is still worth.
// It may miss the best reply, but each that it returns must be feasible, for the leader's bound rests on that.
// An oracle serves one thread.
class Oracle {
  public:
    virtual ~Oracle() = default;

    // A reply that takes no search.
    virtual Reply simplest() const = 0;

    // The local searches so far, each kick counting as one.
    virtual long long work() const = 0;

    virtual double length(const Reply& reply) const = 0;

    // Adapts a reply to other values, with up to `kicks` of iterated search or until one is worth `target`.
    virtual Reply repair(const Reply& start, const Numbers& values, int kicks, double target) = 0;

    // A long search that may draw on the whole pool, which has just been scored. Returns the replies worth keeping,
    // the best last.
    virtual std::vector<Reply> breed(const ReplyPool& pool, const Numbers& values, int kicks, double target) = 0;

    // The reply with whatever further nodes fit, by their full prizes. That strengthens its interdiction cut.
    virtual Reply pad(const Reply& reply, const Numbers& prizes) = 0;
};

}  // namespace oig
