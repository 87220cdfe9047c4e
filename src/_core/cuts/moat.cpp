#include "base/clock.hpp"
#include "cuts/separators.hpp"

namespace oig {
namespace {

constexpr int poles = 6, moats_a_pole = 8;
constexpr double least_moat_violation = 0.1;

// Of the discs around the pole, those whose violation counts most: times the empty ring that lies around them.
void add_moats(const Support& support, const double* from_pole, Cuts& cuts) {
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
        if (violation > least_moat_violation)
            merits[place] = violation * (from_pole[order[place + 1]] - from_pole[node]);
    }
    std::vector<int> places = by_decreasing(size, [&](int place) { return merits[place]; });
    places.resize(std::min(size, moats_a_pole));
    for (int place : places) {
        if (merits[place] <= 0.0) break;
        const auto rim = order.begin() + place + 1;
        cuts.push_back(gsec(support, place < depot_place ? Nodes(order.begin(), rim) : Nodes(rim, order.end())));
    }
}

}  // namespace

// The first pole is the depot, and each next one the visited node farthest from all before it.
Cuts separate_moats(const Support& support, const Arena& arena) {
    Cuts cuts;
    Numbers apart(support.size(), infinity);
    for (int round = 0, pole = support.depot; round < poles; ++round) {
        add_moats(support, arena.row(pole), cuts);
        for (int node = 0; node < support.size(); ++node)
            apart[node] = support.visits[node] > 0.0 ? std::min(apart[node], arena.distance(pole, node)) : 0.0;
        pole = static_cast<int>(std::max_element(apart.begin(), apart.end()) - apart.begin());
        if (apart[pole] <= 0.0) break;
    }
    return cuts;
}

}  // namespace oig
