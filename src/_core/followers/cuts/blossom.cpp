// x(delta(H) \ T) - x(T) >= 1 - |T| for an odd number of edges T in delta(H) (Edmonds 1965). Heuristic, after
// Letchford, Reinelt and Theis (2008).

#include <cmath>
#include <set>

#include "base/tolerances.hpp"
#include "followers/cuts/families.hpp"
#include "followers/cuts/max_flow.hpp"
#include "followers/tuning.hpp"

namespace oig {
namespace {

// A cycle crosses the handle's boundary an even number of times, so if it uses all of an odd number of teeth, it uses
// another boundary edge too. The best teeth are the edges above one half, with the least costly change to make them
// odd.
Cut best_blossom(const Support& support, Nodes handle, std::vector<char>& inside) {
    Cut cut{std::move(handle), {}, {}, 0.0};
    for (int node : cut.set) inside[node] = 1;
    WeightedEdge closest{-1, -1, 2.0};
    for (int node : cut.set)
        for (const auto& [head, weight] : support.arcs(node)) {
            if (inside[head]) continue;
            if (weight > 0.5) cut.edges.push_back({node, head, 2.0});
            if (std::abs(weight - 0.5) < std::abs(closest.weight - 0.5)) closest = {node, head, weight};
        }
    for (int node : cut.set) inside[node] = 0;
    if (cut.edges.size() % 2 == 0 && closest.a >= 0) {
        const auto is_closest = [&](const WeightedEdge& edge) { return edge.a == closest.a && edge.b == closest.b; };
        if (std::erase_if(cut.edges, is_closest) == 0) cut.edges.push_back({closest.a, closest.b, 2.0});
    }
    cut.right_side = 1.0 - count(cut.edges);
    return cut;
}

}  // namespace

// The handles tried are the components of the fractional edges, and within each the minimum cuts of Gusfield's tree
// for the weights min(x, 1 - x).
Cuts separate_blossom(const Query& query) {
    const Support& support = query.support;
    std::vector<WeightedEdge> fractional;
    DisjointSets components(support.size());
    for (const auto& [a, b, weight] : support.edges)
        if (weight > tolerance::integral && weight < 1.0 - tolerance::integral) {
            fractional.push_back({a, b, std::min(weight, 1.0 - weight)});
            components.join(a, b);
        }
    std::vector<Nodes> members(support.size());
    for (int node = 0; node < support.size(); ++node) members[components.find(node)].push_back(node);

    Cuts cuts;
    std::set<Nodes> tried;
    std::vector<char> inside(support.size(), 0);
    const auto try_handle = [&](Nodes handle) {
        std::sort(handle.begin(), handle.end());
        if (count(handle) < 3 || !tried.insert(handle).second) return false;
        Cut cut = best_blossom(support, std::move(handle), inside);
        // With one tooth it is no stronger than a subtour elimination constraint.
        if (count(cut.edges) < 3 || cut.violation(support) < CutsTuning::clear_violation) return false;
        cuts.push_back(std::move(cut));
        return true;
    };

    MaxFlow flow(support.size(), fractional);
    Nodes parent(support.size());
    for (const Nodes& component : members) {
        if (count(component) < 3 || try_handle(component)) continue;
        for (int node : component) parent[node] = component[0];
        for (int index = 1; index < count(component); ++index) {
            const int source = component[index], sink = parent[source];
            flow.set_sink(sink, true);
            const Nodes side = flow.cut_below(source, 1.0 - tolerance::violation);
            flow.set_sink(sink, false);
            for (int node : side)
                if (node > source && parent[node] == sink) parent[node] = source;
            try_handle(side);
        }
    }
    return cuts;
}

}  // namespace oig
