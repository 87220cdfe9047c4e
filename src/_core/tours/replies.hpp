#pragma once

#include "tours/tour_pool.hpp"
#include "tours/tour_search.hpp"

namespace oig {

// Good replies of the follower, from the tour pool and from local search. Each is a lower bound on the best reply.
class Replies {
  public:
    // Without `searching` it only recalls the tours that it was given. Tests use that to exercise the exact parts.
    Replies(const Arena& arena, Clock& clock, std::uint64_t seed, bool searching);

    // Scores the pool, repairs its `repairs` best tours, then spends `kicks` on iterated search and breeding.
    // It stops at the first reply worth `target`. `interdicted` may be fractional.
    Reply find(const Numbers& interdicted, double target, int repairs, int kicks);

    // Improves a pool tour for other values. The index of the result, which joins the pool if worth `least`; else -1.
    int repair(int index, const Numbers& values, double least, int kicks);

    // Improves a tour from elsewhere, which may be too long, and stores the result.
    Reply adopt(const Tour& start, const Numbers& values, int kicks);

    Tour pad(const Tour& tour) { return searching_ ? search_.pad(tour) : tour; }
    Random& random() { return search_.random; }

    // Keeps a tour for good.
    void keep(const Tour& tour);

    TourPool pool;
    const Arena& arena;
    Clock& clock;

  private:
    Reply evolve(const Numbers& values, double target, int kicks);
    std::vector<int> varied(int most) const;
    Tour random_start();
    int store(const Tour& tour);

    TourSearch search_;
    bool searching_;
};

}  // namespace oig
