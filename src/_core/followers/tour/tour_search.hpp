#pragma once

#include <optional>

#include "base/random.hpp"
#include "followers/moves/selection.hpp"

namespace oig {

// The orienteering heuristic: local search, iterated under simulated annealing.
class TourSearch {
  public:
    TourSearch(const Network& network, const Clock& clock, std::uint64_t seed);

    // Takes `start`, which may be too long, to a local optimum, and then kicks it up to `kicks` times,
    // or until a tour is worth `target`. Reordering starts from the `suspect` edges, if they are given, or else from
    // all.
    Reply improve(const Tour& start, const Numbers& values, int kicks, double target,
                  const std::optional<std::vector<Route::Link>>& suspect = std::vector<Route::Link>{});

    // Adds the worthless nodes that still fit, by their full prizes.
    Tour pad(const Tour& tour, const Numbers& prizes);

    Random random;
    long long work = 0;

  private:
    void descend(Selection& selection);
    bool kick(Selection& selection, const Numbers& values);
    void ruin(Selection& selection);
    bool force_in(Selection& selection, const Numbers& values);
    int kick_size(int most);

    const Network& network_;
    const Clock& clock_;
    Selection current_, trial_;
};

}  // namespace oig
