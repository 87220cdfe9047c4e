#pragma once

#include <array>

#include "followers/cuts/aggregate.hpp"
#include "followers/cuts/cut_pool.hpp"
#include "followers/network.hpp"

namespace oig {

// A point of a follower's LP, with all that a family may need to know.
struct Query {
    const Network& network;
    Support support;
    std::vector<WeightedEdge> arcs;  // The positive ones, from a to b. None on a symmetric map.
    const Numbers& values;
    double wanted;  // A cut that is not pooled may exclude the tours worth less.
    const std::vector<Aggregate>& aggregates;
    const double* point;  // By column.
    const CutPool& pool;
};

// A family returns cuts that the point violates. They hold for the cycles through the depot that have at least three
// nodes and fit the length limit. On a directed map x(e) is the sum of the edge's two arcs. A family
// whose cuts are one-way can be neither capped nor pooled, since those go by the undirected support.
struct Family {
    enum Traits {
        plain = 0,
        capped = 1,   // It may find very many cuts, and only the most violated are taken.
        pooled = 2,   // Its cuts hold whatever the values, and are kept for later solves.
        at_root = 8,  // It is too slow for the tree.
        dear = 4,     // It is tried only if the families before it found few cuts.
    };

    const char* name;
    Cuts (*separate)(const Query&);
    int traits;
};

#define FAMILY(name, traits) Cuts separate_##name(const Query& query);
#include "followers/cuts/families.inc"
#undef FAMILY

inline constexpr std::array families = [] {
    using enum Family::Traits;
    return std::array{
#define FAMILY(name, traits) Family{#name, separate_##name, traits},
#include "followers/cuts/families.inc"
#undef FAMILY
    };
}();

}  // namespace oig
