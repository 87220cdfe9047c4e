#pragma once

#include "base/random.hpp"
#include "followers/team/oracle/selection.hpp"
#include "followers/team/oracle/shortening.hpp"

namespace oig::team {

// Iterated local search. Its kicks remove strings of stops that lie near each other (Christiaens and Vanden Berghe
// 2020), and it accepts losses below a falling threshold.
class Search {
  public:
    Search(const Network& network, const Clock& clock, std::uint64_t seed)
        : random(seed), network_(network), clock_(clock) {}

    // The best reply within so many kicks, or the first that is worth `target`.
    Reply improve(const Reply& start, const Numbers& values, int kicks, double target);

    // The reply with whatever further nodes fit.
    Reply filled(const Reply& reply, const Numbers& values);

    // The network's first reply, with a random node forced on each route.
    Reply random_start(const Numbers& values);

    Random random;
    long long descents = 0;

  private:
    void descend(Plan& plan, const Numbers& values);
    void kick(Plan& plan, const Numbers& values);
    void force_node(Plan& plan, const Numbers& values, int route);
    void remove_strings(Plan& plan, int seed);

    const Network& network_;
    const Clock& clock_;
    Selection selection_;
    Shortening shortening_;
    Nodes visited_, outside_;
    Numbers blurred_;
};

}  // namespace oig::team
