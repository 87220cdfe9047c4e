// The subtour cuts of the discs around a few far-flung nodes. Maximum flow misses most of these nested sets, and it is
// they that make the LP pay for crossing the empty parts of a map. Heuristic.

#include "base/clock.hpp"
#include "followers/cuts/families.hpp"
#include "followers/tuning.hpp"

namespace oig {
namespace {

// Of the discs around the pole, those whose violation counts most: times the empty ring that lies around them.
void add_moats(const Support& support, const Numbers& from_pole, Cuts& cuts) {
    const int size = support.size();
    const Nodes order = by_decreasing(size, [&](int node) { return -from_pole[node]; });
    Numbers most_beyond(size + 1, 0.0), merits(size, 0.0);
    for (int place = size - 1; place >= 0; --place)
        most_beyond[place] = std::max(most_beyond[place + 1], support.visits[order[place]]);

    std::vector<char> inside(size, 0);
    double boundary = 0.0, most_inside = 0.0;
    int depot_place = size;
    for (int place = 0; place + 1 < size; ++place) {
        const int node = order[place];
        inside[node] = 1;
        if (node == support.depot) depot_place = place;
        most_inside = std::max(most_inside, support.visits[node]);
        for (const auto& [head, weight] : support.arcs(node)) boundary += inside[head] ? -weight : weight;
        const double violation = 2.0 * (place < depot_place ? most_inside : most_beyond[place + 1]) - boundary;
        if (violation > CutsTuning::moat_violation)
            merits[place] = violation * (from_pole[order[place + 1]] - from_pole[node]);
    }
    std::vector<int> places = by_decreasing(size, [&](int place) { return merits[place]; });
    places.resize(std::min(size, CutsTuning::moats_per_pole));
    for (int place : places) {
        if (merits[place] <= 0.0) break;
        const auto rim = order.begin() + place + 1;
        cuts.push_back(subtour_cut(support, place < depot_place ? Nodes(order.begin(), rim) : Nodes(rim, order.end())));
    }
}

}  // namespace

// The first pole is the depot, and each next one the visited node farthest from all before it.
Cuts separate_moat(const Query& query) {
    const Support& support = query.support;
    Cuts cuts;
    Numbers apart(support.size(), infinity);
    Numbers from_pole(support.size());
    for (int round = 0, pole = support.depot; round < CutsTuning::poles; ++round) {
        for (int node = 0; node < support.size(); ++node) from_pole[node] = query.network.apart(pole, node);
        add_moats(support, from_pole, cuts);
        for (int node = 0; node < support.size(); ++node)
            apart[node] = support.visits[node] > 0.0 ? std::min(apart[node], from_pole[node]) : 0.0;
        pole = static_cast<int>(std::max_element(apart.begin(), apart.end()) - apart.begin());
        if (apart[pole] <= 0.0) break;
    }
    return cuts;
}

}  // namespace oig
