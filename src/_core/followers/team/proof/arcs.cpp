#include "followers/team/proof/arcs.hpp"

namespace oig::team {

Arcs::Arcs(const Network& network, int kind, const Numbers& values) : Arcs(network.size) {
    const RouteKind& routes = network.kinds[kind];
    const Numbers &departures = routes.earliest[forward], &from_end = routes.earliest[backward];
    Nodes stops;
    for (int node : network.stops)
        if (routes.serves(node) && (values[node] > 0.0 || network.may_be_shortcut(node))) stops.push_back(node);
    for (int from : stops) {
        if (routes.origin[forward] + network.travel(routes.shift.depot, from) + from_end[from] <= 0.0) add(gate_, from);
        if (departures[from] + network.travel(from, routes.shift.end) <= routes.limit[forward]) add(from, gate_);
        for (int to : stops) {
            if (to == from || departures[from] + network.travel(from, to) + from_end[to] > 0.0) continue;
            // Twins that follow each other can be sorted, and then form no cycle that takes no time.
            if (to > from || !network.are_twins(from, to)) add(from, to);
        }
    }
}

long long Arcs::size() const {
    long long total = 0;
    for (int from = 0; from <= gate_; ++from)
        for (int word = 0; word < bits_.words(); ++word) total += std::popcount(bits_[from][word]);
    return total;
}

bool Arcs::leaves(int node) const {
    return std::any_of(bits_[node], bits_[node] + bits_.words(), [](Word word) { return word != 0; });
}

bool Arcs::allow(const Nodes& stops) const {
    int last = gate_;
    for (int node : stops) {
        if (!has(last, node)) return false;
        last = node;
    }
    return has(last, gate_);
}

void Arcs::remove_node(int node) {
    for (int other = 0; other <= gate_; ++other) {
        remove(node, other);
        remove(other, node);
    }
}

void Arcs::tie(int from, int to) {
    for (int other = 0; other <= gate_; ++other) {
        if (other != to) remove(from, other);
        if (other != from) remove(other, to);
    }
    remove(to, from);
}

}  // namespace oig::team
