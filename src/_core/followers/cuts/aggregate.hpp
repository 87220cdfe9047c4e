#pragma once

#include "followers/cuts/cut.hpp"
#include "replies/reply.hpp"

namespace oig {

// A whole number that a branch can limit: how often the tour enters a set, or how many of its nodes it visits.
//
// Each has two columns in the LP, which a branch fixes and which are 0 until then. The first says that the number is
// at least so much, and the second that it is at least so much short of the set's size.
struct Aggregate {
    Nodes set;
    bool counts_visits;

    double value(const Support& support) const {
        return counts_visits ? value_of(set, support.visits) : support.boundary(set) / 2.0;
    }

    // The row that gives effect to the first of its columns, or else to the second.
    Cut limit(int column, bool from_below) const {
        const double sign = from_below ? 1.0 : -1.0;
        Cut cut{{}, {{column, -1.0}}, {}, from_below ? 0.0 : -count(set)};
        if (counts_visits) {
            for (int node : set) cut.terms.push_back({node, sign});
        } else {
            cut.set = set;
            cut.set_weight = sign / 2.0;
        }
        return cut;
    }
};

}  // namespace oig
