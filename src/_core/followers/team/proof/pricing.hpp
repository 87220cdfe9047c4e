#pragma once

#include "followers/team/proof/labelling.hpp"
#include "followers/team/proof/master.hpp"

namespace oig::team {

// Finds the routes that the master lacks, and turns its prices into a true bound.
class Pricing {
  public:
    struct Exact {
        Labelled::Outcome outcome = Labelled::complete;
        double bound = infinity;  // On the stops of any reply of the subproblem.
        Numbers best;             // By kind, the most that a route is taken to earn in that bound.
        bool added = false;
        long long work = 0;
    };

    Pricing(const Network& network, const Clock& clock, const Numbers& values, const std::vector<Arcs>& arcs,
            long long most_labels);

    // A pass that keeps `width` labels a node, under these prices of the nodes. Whether it added a route.
    bool quick(Master& master, const Subproblem& subproblem, const Numbers& node_prices, int width, double wanted);

    Exact exact(Master& master, const Subproblem& subproblem, double wanted);

    // Removes the arcs on which every route falls short of its kind's best by more than `gap`. The master must not
    // have been solved since `priced` (Irnich, Desaulniers, Desrosiers and Hadjar 2010).
    void eliminate_arcs(const Master& master, Subproblem& subproblem, const Exact& priced, double gap);

    Neighbourhoods neighbourhoods;
    long long work = 0;

  private:
    Profits profits(const Master& master, const Numbers& node_prices, bool with_rows) const;
    Labelled passes(const Master& master, const Arcs& arcs, int kind, double threshold);
    bool add_routes(Master& master, int kind, const Labelled& found, double wanted) const;

    const Network& network_;
    const Clock& clock_;
    const Numbers& values_;
    const long long most_labels_;
    Neighbourhoods coarse_;
};

}  // namespace oig::team
