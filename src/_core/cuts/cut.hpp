#pragma once

#include "cuts/support.hpp"

namespace oig {

enum class Family { logical, gsec, cycle_cover, blossom, connectivity, moat, cluster, pool };
inline constexpr int family_count = 8;

// A cut must be violated by this much to be worth a row.
inline constexpr double least_violation = 1e-3;

struct Term {
    int column;
    double coefficient;
};

// x(delta(set)) + sum of `terms` - sum of `edges` >= right_side
//
// A term's column is a node's visit, or else a cluster's switch. Edge weights are positive, so the cut stays valid
// in an LP that lacks some of its edges.
struct Cut {
    Family family;
    Nodes set;
    std::vector<Term> terms;
    std::vector<WeightedEdge> edges;
    double right_side;

    double violation(const Support& support) const {
        double left_side = support.boundary(set);
        for (const Term& term : terms) left_side += term.coefficient * support.visits[term.column];
        for (const WeightedEdge& edge : edges) left_side -= edge.weight * support.weight(edge.a, edge.b);
        return right_side - left_side;
    }
};

using Cuts = std::vector<Cut>;

}  // namespace oig
