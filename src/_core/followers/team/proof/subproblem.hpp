#pragma once

#include "followers/team/proof/arcs.hpp"
#include "followers/team/proof/subset_rows.hpp"

namespace oig::team {

// A node of the tree: the replies that visit the required stops, and keep to the arcs.
struct Subproblem {
    std::vector<Arcs> arcs;      // By kind of route.
    std::vector<char> required;  // By node.
    Nodes next;                  // By node: the stop that a branch has put right after it, or -1.
    double bound = infinity;
    double eliminated_at = infinity;  // The gap at which arcs were last eliminated.

    // How many kinds of route may still visit the node.
    int visitors(int node) const;
};

// A question that splits a subproblem (Boussier, Feillet and Gendreau 2007): whether a stop is visited, whether by
// the kind of route `other`, or whether it is next to the stop `other`, and then in which order.
struct Branch {
    enum Question { visit, kind, edge };

    Question question;
    int node, other;
};

// Together they hold every reply of the parent. The first is the one in which the answer is no.
std::vector<Subproblem> split(const Subproblem& parent, const Branch& branch);

// The most promising branches for a solution of the master. There are none only if all is decided.
std::vector<Branch> branches(const Subproblem& subproblem, const std::vector<Share>& solution, const Numbers& values);

// The only routes that a subproblem leaves once all is decided.
std::vector<Route> decided_routes(const Subproblem& subproblem);

}  // namespace oig::team
