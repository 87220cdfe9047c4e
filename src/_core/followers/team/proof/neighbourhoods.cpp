#include "followers/team/proof/neighbourhoods.hpp"

namespace oig::team {

Neighbourhoods::Neighbourhoods(const Network& network, const std::vector<Arcs>& arcs, int nearest)
    : size_(network.size + 1), neighbours_(size_), slots_(static_cast<std::size_t>(size_) * size_, -1) {
    std::vector<std::pair<double, int>> others;
    for (int node : network.stops) {
        others.clear();
        for (int other : network.stops) {
            const auto has_both = [&](const Arcs& each) { return each.has(node, other) && each.has(other, node); };
            if (std::any_of(arcs.begin(), arcs.end(), has_both))
                others.emplace_back(network.travel(node, other) + network.travel(other, node), other);
        }
        const int kept = std::min(nearest, count(others));
        std::partial_sort(others.begin(), others.begin() + kept, others.end());
        for (int index = 0; index < kept; ++index) add(node, others[index].second);
    }
}

bool Neighbourhoods::add(int at, int node) {
    if (bit(at, node) || count(neighbours_[at]) == std::numeric_limits<Word>::digits) return false;
    slots_[static_cast<std::size_t>(at) * size_ + node] = static_cast<std::int8_t>(count(neighbours_[at]));
    neighbours_[at].push_back(node);
    return true;
}

bool Neighbourhoods::allow(const Nodes& stops) const {
    Word memory = 0;
    for (int at = 1; at < count(stops); ++at) {
        if (memory & bit(stops[at - 1], stops[at])) return false;
        memory = carry(memory, stops[at - 1], stops[at]);
    }
    return true;
}

bool Neighbourhoods::forbid_cycles(const Nodes& stops) {
    bool grown = false;
    std::vector<int> last_seen(size_, -1);
    for (int at = 0; at < count(stops); ++at) {
        const int node = stops[at];
        for (int between = last_seen[node] + 1; last_seen[node] >= 0 && between < at; ++between)
            grown |= add(stops[between], node);
        last_seen[node] = at;
    }
    return grown;
}

}  // namespace oig::team
