#include "followers/cuts/cut.hpp"

#include <cassert>

#include "followers/tuning.hpp"

namespace oig {

double Cut::violation(const Support& support) const {
    double left_side = set_weight * support.boundary(set);
    for (const Term& term : terms) left_side += term.coefficient * support.visits[term.column];
    for (const WeightedEdge& edge : edges) left_side -= edge.weight * support.weight(edge.a, edge.b);
    return right_side - left_side;
}

Cut subtour_cut(const Support& support, Nodes set) {
    std::sort(set.begin(), set.end());
    assert(!std::binary_search(set.begin(), set.end(), support.depot));
    const int witness = support.most_visited(set);
    return {std::move(set), {{witness, -2.0}}, {}, 0.0, true};
}

void spread_over_witnesses(Cut& cut, const Support& support) {
    assert(cut.is_subtour);
    const double entry = support.boundary(cut.set) / 2.0;
    const double worst = support.visits[support.most_visited(cut.set)] - entry;
    Nodes witnesses = cut.set;
    std::erase_if(witnesses,
                  [&](int node) { return support.visits[node] < entry + CutsTuning::witness_share * worst; });
    if (count(witnesses) < CutsTuning::fewest_witnesses) return;
    cut.terms.clear();
    for (int node : witnesses) cut.terms.push_back({node, -2.0 / count(witnesses)});
}

Cut cycle_cover_cut(const Nodes& cycle) {
    Cut cut{{}, {}, {}, 1.0};
    for (int index = 0; index < count(cycle); ++index) {
        cut.terms.push_back({cycle[index], 1.0});
        cut.edges.push_back({cycle[index], cycle[(index + 1) % count(cycle)], 1.0});
    }
    return cut;
}

}  // namespace oig
