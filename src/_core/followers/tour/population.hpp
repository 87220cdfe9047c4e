#pragma once

#include "followers/moves/crossover.hpp"
#include "followers/tour/tour_search.hpp"

namespace oig {

// Tours that breed. Local search cannot trade one region of the map for another; a crossover with a tour that has the
// other region can. A child replaces only the parent that it resembles, which keeps the members varied.
class Population {
  public:
    Population(const Network& network, const Numbers& values, TourSearch& search)
        : network_(network), values_(values), search_(search), crossover_(network) {}

    // Takes in what `kicks` of local search make of the tour, unless a member is as good as that already.
    void add(const Tour& start, int kicks, double target);

    // One generation, which ends early at a tour worth `target`. Says whether any member improved.
    bool breed(double target);

    int size() const { return count(members_); }
    const std::vector<Reply>& members() const { return members_; }
    const Reply& best() const { return best_; }

    // The local searches so far, counted like kicks.
    int effort() const { return effort_; }

  private:
    using Choice = std::vector<char>;  // A flag for each trail.

    bool cross(int base, int donor, double target);
    std::vector<Choice> promising(const std::vector<Crossover::Trail>& trails, double slack);
    bool is_new(const Reply& reply) const;
    double score(const Reply& reply) const { return reply.value + rate() * (network_.limit - reply.length); }
    double rate() const;

    const Network& network_;
    const Numbers& values_;
    TourSearch& search_;
    Crossover crossover_;
    std::vector<Reply> members_;
    Reply best_;
    int effort_ = 0;
};

}  // namespace oig
