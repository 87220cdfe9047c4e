#pragma once

#include <set>

#include "followers/tour/tour_search.hpp"

namespace oig {

// The paper's solution pool, with its two heuristics. Both repair every tour by plain 2-opt and insertion.
class SolutionPool {
  public:
    SolutionPool(const Network& network, const Clock& clock, int capacity);

    // Ignores a tour whose nodes it has already, and any tour once it is full.
    void add(const Tour& tour);
    int size() const { return count(tours_); }

    // Adds the tour, improved, and every tour that improving it without one of its nodes gives.
    void add_variations(const Tour& tour, const Numbers& values);

    // FindHeuristicFolSoln: the first repaired tour worth more than `threshold`, or no tour.
    Reply find_heuristic_follower_solution(const Numbers& values, double threshold);

    // EstimateObjective: the best repaired tour from index `first` on, or no tour.
    Reply estimate_objective(const Numbers& values, int first);

  private:
    Reply repair(const Tour& tour, const Numbers& values, double threshold);

    const Network& network_;
    const Clock& clock_;
    int capacity_;
    Selection selection_;
    std::vector<Tour> tours_;
    std::set<Nodes> node_sets_;
};

}  // namespace oig
