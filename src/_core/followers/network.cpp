#include "followers/network.hpp"

#include <cassert>
#include <cmath>

#include "base/clock.hpp"
#include "base/kernels.hpp"
#include "base/tolerances.hpp"
#include "followers/tuning.hpp"

namespace oig {
namespace {

// The reachable nodes of least `length(other)`, least first.
template <class Length>
Nodes nearest(const Network& network, int node, Length length) {
    Nodes best;
    double worst = infinity;
    // Files tend to list nearby nodes together, so a scan that starts here soon rejects at one comparison.
    const int start = std::max(0, node - NetworkTuning::neighbours);
    for (int step = 0; step < network.size; ++step) {
        const int other = start + step - (start + step < network.size ? 0 : network.size);
        if (length(other) >= worst || other == node || !network.reachable(other)) continue;
        const auto closer = [&](int a, int b) { return length(a) < length(b); };
        best.insert(std::upper_bound(best.begin(), best.end(), other, closer), other);
        if (count(best) > NetworkTuning::neighbours) best.pop_back();
        if (count(best) == NetworkTuning::neighbours) worst = length(best.back());
    }
    return best;
}

}  // namespace

Network::Network(const double* distances, int nodes, bool is_directed, int start, int end, double length_limit)
    : size(nodes),
      padded_size((nodes + kernels::lanes - 1) & -kernels::lanes),
      directed(is_directed),
      depot(start),
      finish(end),
      limit(length_limit),
      rows_(distances),
      potentials_(size, 0.0) {
    if (std::find(rows_, rows_ + offset(size), infinity) != rows_ + offset(size)) bound_missing_arcs();
    // A shortest path sums its edges in another order than a tour does, and must not exclude it by rounding.
    generous_limit_ = limit * (1.0 + tolerance::rounding);
    columns_ = rows_;
    if (directed) {
        transpose();
        fit_potentials();
    }
    coarsen();
    find_shortest_paths();
    find_neighbours();
    for (int node = 0; node < size; ++node) least_lengths_.push_back(least_length_at(node));
}

// A limit beyond every tour is lowered first, so that twice the limit is of the size of the other lengths.
void Network::bound_missing_arcs() {
    own_rows_.assign(rows_, rows_ + offset(size));
    double longest_tour = 0.0;
    for (int node = 0; node < size; ++node) {
        double longest = 0.0;
        for (double length : std::span(from(node), size))
            if (length < infinity) longest = std::max(longest, length);
        longest_tour += longest;
    }
    limit = std::min(limit, 2.0 * longest_tour);
    missing_length_ = limit > 0.0 ? 2.0 * limit : 1.0;
    std::replace(own_rows_.begin(), own_rows_.end(), infinity, missing_length_);
    rows_ = own_rows_.data();
}

void Network::transpose() {
    own_columns_.resize(offset(size));
    for (int start = 0; start < size; ++start)
        for (int end = 0; end < size; ++end) own_columns_[offset(end) + start] = distance(start, end);
    columns_ = own_columns_.data();
}

void Network::coarsen() {
    coarse_scale_ = limit > 0.0 ? 1.0 / limit : 1.0;
    const int rows = directed ? 2 * size : size;
    coarse_.resize(static_cast<std::size_t>(rows) * padded_size);
    for (int row = 0; row < rows; ++row) {
        const double* lengths = row < size ? from(row) : to(row - size);
        float* shares = coarse_.data() + static_cast<std::size_t>(row) * padded_size;
        for (int node = 0; node < size; ++node) shares[node] = coarse(lengths[node]);
    }
}

// Least squares on the asymmetry of the pairs that are connected both ways, by Gauss-Seidel sweeps.
void Network::fit_potentials() {
    for (int sweep = 0; sweep < NetworkTuning::potential_sweeps; ++sweep)
        for (int node = 0; node < size; ++node) {
            double total = 0.0;
            int pairs = 0;
            for (int other = 0; other < size; ++other) {
                const double there = from(node)[other];
                const double back = to(node)[other];
                if (other == node || std::max(there, back) > limit) continue;
                total += potentials_[other] + (back - there) / 2.0;
                ++pairs;
            }
            if (pairs > 0) potentials_[node] = total / pairs;
        }
}

void Network::find_shortest_paths() {
    Nodes parent;
    to_finish_ = shortest_paths(false, parent);
    for (int node = depot; node != finish; node = parent[node]) shortest_tour_.push_back(node);
    shortest_tour_.push_back(finish);
    from_depot_ = closed() && !directed ? to_finish_ : shortest_paths(true, parent);
    assert(reachable(depot));
}

// Dijkstra's algorithm, from the depot or back from the finish. No path goes on past the other end, since no tour does.
Numbers Network::shortest_paths(bool forwards, Nodes& parent) const {
    const int source = forwards ? depot : finish;
    const int barrier = forwards ? finish : depot;
    const auto arcs = [&](int node) { return forwards ? from(node) : to(node); };
    Numbers reach(arcs(source), arcs(source) + size);
    parent.assign(size, source);
    Nodes open;
    for (int node = 0; node < size; ++node)
        if (node != source) open.push_back(node);
    for (int settled = source; !open.empty();) {
        const double base = settled == barrier ? infinity : reach[settled];
        const double* lengths = arcs(settled);
        int closest = 0;
        double least = infinity;
        for (int index = 0; index < count(open); ++index) {
            const int node = open[index];
            if (base + lengths[node] < reach[node]) {
                reach[node] = base + lengths[node];
                parent[node] = settled;
            }
            if (reach[node] < least) {
                least = reach[node];
                closest = index;
            }
        }
        settled = open[closest];
        open.erase(open.begin() + closest);
    }
    return reach;
}

void Network::find_neighbours() {
    neighbours_.resize(size);
    ways_out_.resize(size);
    ways_in_.resize(size);
    for (int node = 0; node < size; ++node) {
        if (!reachable(node)) continue;
        const auto leaving = [&](int other) { return levelled(node, other); };
        const auto entering = [&](int other) { return to(node)[other] + potentials_[other] - potentials_[node]; };
        const Nodes successors = nearest(*this, node, leaving);
        for (int other : successors) ways_out_[node].push_back({other, leaving(other)});
        neighbours_[node] = directed ? nearest(*this, node, [&](int other) { return apart(node, other); }) : successors;
        if (!directed) continue;
        for (int other : nearest(*this, node, entering)) ways_in_[node].push_back({other, entering(other)});
    }
}

// Half of the two edges at a stop is at least this.
double Network::least_length_at(int node) const {
    const auto near = neighbours(node);
    if (is_terminal(node) || near.empty()) return 0.0;
    if (!directed) {
        // Out and back uses one edge twice.
        const double first = distance(node, near[0]);
        return (first + (near.size() > 1 && near[0] != depot ? distance(node, near[1]) : first)) / 2.0;
    }
    double entering = infinity;
    double leaving = infinity;
    for (int other = 0; other < size; ++other) {
        if (other == node || !reachable(other)) continue;
        entering = std::min(entering, to(node)[other]);
        leaving = std::min(leaving, from(node)[other]);
    }
    return (entering + leaving) / 2.0;
}

double Network::apart(int a, int b) const {
    if (!directed) return distance(a, b);
    if (connected(a, b) == connected(b, a)) return (from(a)[b] + to(a)[b]) / 2.0;
    return std::max(0.0, connected(a, b) ? levelled(a, b) : levelled(b, a));
}

bool Network::has_room_for(int start, int end) const {
    if (directed && !closed() && (start == finish || end == depot)) return false;
    return from_depot_[start] + to_finish_[end] + distance(start, end) <= generous_limit_;
}

double Network::length(const Tour& tour) const {
    assert(!tour.empty() && tour[0] == depot && (closed() || tour.back() == finish));
    double total = distance(tour.back(), finish);
    for (int index = 1; index < count(tour); ++index) total += distance(tour[index - 1], tour[index]);
    return total;
}

Tour Network::best_trivial_tour(const Numbers& values) const {
    Tour best = shortest_tour_;
    if (!closed()) return best;
    for (int node = 0; node < size; ++node) {
        const Tour out_and_back{depot, node};
        if (node != depot && value_of(out_and_back, values) > value_of(best, values) && fits(out_and_back))
            best = out_and_back;
    }
    return best;
}

std::vector<std::pair<int, int>> Network::substitutes() const {
    const auto is_never_farther = [&](int first, int second) {
        for (int other = 0; other < size; ++other) {
            const bool is_farther = from(first)[other] > from(second)[other] || to(first)[other] > to(second)[other];
            if (is_farther && other != first && other != second && reachable(other)) return false;
        }
        return true;
    };
    std::vector<std::pair<int, int>> pairs;
    for (int second = 0; second < size; ++second)
        for (int first : neighbours(second))
            if (!is_terminal(first) && !is_terminal(second) && is_never_farther(first, second))
                pairs.emplace_back(first, second);
    return pairs;
}

double Network::knapsack_bound(const Numbers& values) const {
    const Numbers& weight = least_lengths_;
    double room = generous_limit_;
    double total = 0.0;
    for (int node : by_decreasing(size, [&](int i) { return weight[i] > 0.0 ? values[i] / weight[i] : infinity; })) {
        if (!reachable(node)) continue;
        if (weight[node] > room) return total + values[node] * room / weight[node];
        room -= weight[node];
        total += values[node];
    }
    return total;
}

}  // namespace oig
