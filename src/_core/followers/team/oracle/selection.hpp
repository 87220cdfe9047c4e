#pragma once

#include "followers/team/oracle/plan.hpp"

namespace oig::team {

// Moves that change which nodes are visited. Each says whether it changed the plan.
class Selection {
  public:
    // Inserts nodes, the best value for its time first, while any fits.
    bool fill(Plan& plan, const Numbers& values, const Clock& clock);

    // Lets each node outside take the place of stops that are worth less, or as much and lie further off.
    bool replace(Plan& plan, const Numbers& values, const Clock& clock);

    // Puts the node on the route, at the price of the string of stops that is worth least.
    bool force(Plan& plan, const Numbers& values, int route, int node);

  private:
    struct Insertion {
        int node;
        int route = -1, gap = 0;
        double cost = infinity;
    };

    void try_gaps(const Plan& plan, int route, int first, int last, Insertion& best) const;
    Insertion best_insertion(const Plan& plan, int node) const;
    bool replace_on(Plan& plan, const Numbers& values, int route, int node);

    std::vector<Insertion> insertions_;
    Nodes path_;
    double least_gain_ = 0.0;
};

}  // namespace oig::team
