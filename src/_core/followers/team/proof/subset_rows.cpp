#include "followers/team/proof/subset_rows.hpp"

#include "base/tolerances.hpp"
#include "followers/team/tuning.hpp"

namespace oig::team {
namespace {

struct Triple {
    std::array<int, 3> members;
    double violation;
};

std::vector<Triple> violated_triples(const std::vector<Share>& solution, int nodes, const Clock& clock) {
    BitMatrix visits(nodes, count(solution));
    Nodes stops;
    for (int index = 0; index < count(solution); ++index) {
        if (solution[index].weight > 1.0 - tolerance::integral) continue;
        for (int node : solution[index].route.stops) {
            set_bit(visits[node], index);
            stops.push_back(node);
        }
    }
    std::sort(stops.begin(), stops.end());
    stops.erase(std::unique(stops.begin(), stops.end()), stops.end());
    const int size = count(stops);
    std::vector<Numbers> together(size, Numbers(size, 0.0));
    for (int a = 0; a < size; ++a)
        for (int b = a + 1; b < size; ++b)
            for_common_bits(visits[stops[a]], visits[stops[b]], visits.words(),
                            [&](int index) { together[a][b] += solution[index].weight; });

    std::vector<Triple> triples;
    const auto keep_the_best = [&] {
        std::stable_sort(triples.begin(), triples.end(),
                         [](const Triple& a, const Triple& b) { return a.violation > b.violation; });
        triples.resize(std::min(count(triples), SubsetRowTuning::triples_examined));
    };
    for (int a = 0; a < size && !clock.expired(); ++a) {
        for (int b = a + 1; b < size; ++b)
            for (int c = b + 1; c < size; ++c) {
                double violation = together[a][b] + together[a][c] + together[b][c] - 1.0;
                if (violation < SubsetRowTuning::least_violation) continue;
                for_common_bits(visits[stops[a]], visits[stops[b]], visits.words(), [&](int index) {
                    if (has_bit(visits[stops[c]], index)) violation -= 2.0 * solution[index].weight;
                });
                if (violation >= SubsetRowTuning::least_violation)
                    triples.push_back({{stops[a], stops[b], stops[c]}, violation});
            }
        keep_the_best();
    }
    return triples;
}

// Its memory holds, for each route that visits two members, the shortest stretch between two.
SubsetRow row_for(const std::array<int, 3>& members, const std::vector<Share>& solution, int nodes) {
    SubsetRow row{members, std::vector<char>(nodes, false)};
    for (int node : members) row.memory[node] = true;
    for (const Share& share : solution) {
        const Nodes& stops = share.route.stops;
        int previous = -1, first = 0, last = -1;
        for (int at = 0; at < count(stops); ++at) {
            if (std::find(members.begin(), members.end(), stops[at]) == members.end()) continue;
            if (previous >= 0 && (last < 0 || at - previous < last - first)) {
                first = previous;
                last = at;
            }
            previous = at;
        }
        for (int at = first; at < last; ++at) row.memory[stops[at]] = true;
    }
    return row;
}

}  // namespace

int SubsetRow::coefficient(const Nodes& stops) const {
    int pairs = 0;
    bool odd = false;
    for (int node : stops) {
        odd = odd && memory[node];
        if (node != members[0] && node != members[1] && node != members[2]) continue;
        pairs += odd;
        odd = !odd;
    }
    return pairs;
}

std::vector<SubsetRow> violated_subset_rows(const std::vector<Share>& solution, int nodes, int most,
                                            const Clock& clock) {
    std::vector<SubsetRow> rows, chosen;
    Numbers scores;
    for (const Triple& triple : violated_triples(solution, nodes, clock)) {
        rows.push_back(row_for(triple.members, solution, nodes));
        const double remembered = std::accumulate(rows.back().memory.begin(), rows.back().memory.end(), 0.0);
        scores.push_back(triple.violation / (SubsetRowTuning::memory_offset + remembered));
    }
    std::vector<int> uses(nodes, 0);
    for (int index : by_decreasing(count(rows), [&](int each) { return scores[each]; })) {
        const auto& members = rows[index].members;
        const auto is_spent = [&](int node) { return uses[node] == SubsetRowTuning::rows_per_stop; };
        if (count(chosen) >= most || std::any_of(members.begin(), members.end(), is_spent)) continue;
        for (int node : members) ++uses[node];
        chosen.push_back(rows[index]);
    }
    return chosen;
}

}  // namespace oig::team
