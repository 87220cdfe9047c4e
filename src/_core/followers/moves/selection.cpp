#include "followers/moves/selection.hpp"

#include "base/kernels.hpp"
#include "base/tolerances.hpp"
#include "followers/moves/shortening.hpp"
#include "followers/tuning.hpp"

namespace oig {

void Selection::load(const Tour& tour, const Numbers& values) {
    route.load(tour);
    floor_.assign(route.network().size, infinity);
    release();
    revalue(values);
}

void Selection::revalue(const Numbers& values) {
    values_ = &values;
    value_ = route.network().closed() ? 0.0 : worth(route.edges());
    for (int stop = 0; stop < route.edges(); ++stop) value_ += worth(stop);
}

void Selection::place(int node, int edge) {
    route.insert(node, edge);
    value_ += (*values_)[node];
}

void Selection::insert(int node) { place(node, route.cheapest_detour(node).edge); }

void Selection::remove(int first_stop, int last_stop) {
    for (int stop = first_stop; stop <= last_stop; ++stop) {
        value_ -= worth(stop);
        floor_[route[stop]] = 0.0;
    }
    route.remove(first_stop, last_stop);
}

void Selection::hold(int node) {
    held_[node] = 1;
    held_nodes_.push_back(node);
}

void Selection::release() {
    for (int node : held_nodes_) held_[node] = 0;
    held_nodes_.clear();
}

bool Selection::drop_worthless() {
    const int before = route.edges();
    for (int stop = before - 1; stop >= 1; --stop)
        if (worth(stop) <= 0.0 && route.saving(stop) >= 0.0) remove(stop, stop);
    return route.edges() < before;
}

void Selection::price_new_edges() {
    const Network& network = route.network();
    for (const Route::Link& link : route.unpriced)
        if (const int edge = route.edge_of(link); edge >= 0)
            kernels::lower_detours(floor_.data(), network.from(route[edge]), network.to(route[edge + 1]),
                                   route.edge_length(edge), network.size);
    route.unpriced.clear();
}

bool Selection::fill() {
    const Network& network = route.network();
    const Numbers& values = *values_;
    const double tiny = tolerance::length_gain * network.limit + std::numeric_limits<double>::min();
    Nodes& fitting = scratch_.fitting;
    fitting.resize(network.size);
    for (bool filled = false;; filled = true) {
        if (network.size > MovesTuning::large_network && clock_->expired()) return filled;
        price_new_edges();
        const double slack = route.slack();
        int candidates = 0;
        for (int node = 0; node < network.size; ++node) {
            fitting[candidates] = node;
            candidates += static_cast<int>(floor_[node] <= slack) & static_cast<int>(!route.holds(node));
        }
        for (;;) {
            int best = -1;
            double best_value = 0.0, best_length = 1.0;
            for (int index = 0; index < candidates; ++index) {
                const int node = fitting[index];
                const double length = std::max(floor_[node], tiny);
                // A worthless node is still worth a stop as a shortcut.
                const bool better = values[node] * best_length > best_value * length || floor_[node] < -tiny;
                if (better && floor_[node] <= slack && !held_[node]) {
                    best = node;
                    best_value = values[node];
                    best_length = length;
                }
            }
            if (best < 0) return filled;
            const Route::Detour detour = route.cheapest_detour(best);
            const bool as_promised = detour.length <= floor_[best] + tiny;
            floor_[best] = detour.length;
            if (as_promised && detour.length <= slack && (values[best] > 0.0 || detour.length < 0.0)) {
                place(best, detour.edge);
                break;
            }
            if (as_promised && values[best] <= 0.0) floor_[best] = std::max(floor_[best], 0.0);
        }
    }
}

// The stops that no other beats in both low value and high saving, by increasing value.
const std::vector<Selection::Victim>& Selection::best_victims() {
    std::vector<Victim>& front = scratch_.victims;
    front.clear();
    for (int stop = 1; stop < route.edges(); ++stop) {
        const Victim victim{worth(stop), route.saving(stop), stop};
        int place = 0;
        for (const Victim& other : front) place += other.value <= victim.value;
        if (place > 0 && front[place - 1].saving >= victim.saving) continue;
        place -= place > 0 && front[place - 1].value == victim.value;
        const auto survives = [&](const Victim& other) { return other.saving > victim.saving; };
        front.insert(front.erase(front.begin() + place, std::find_if(front.begin() + place, front.end(), survives)),
                     victim);
    }
    return front;
}

bool Selection::exchange() {
    const Network& network = route.network();
    const Numbers& values = *values_;
    const std::vector<Victim>& victims = best_victims();
    if (victims.empty()) return false;
    price_new_edges();
    const double slack = route.slack(), tiny = tolerance::length_gain * network.limit;
    const auto improves = [&](int node, double detour, const Victim& victim) {
        if (values[node] == victim.value) return detour < victim.saving - tiny;
        return values[node] > victim.value && detour <= victim.saving + slack;
    };
    const double longest = victims.back().saving + slack;
    int best = -1, best_edge = 0, best_stop = 0;
    double best_gain = -1.0, best_growth = 0.0;
    for (int node = 0; node < network.size; ++node) {
        if (!(static_cast<int>(floor_[node] <= longest) & static_cast<int>(is_free(node)))) continue;
        for (const Victim& victim : victims) {
            const double gain = values[node] - victim.value;
            if (gain < std::max(best_gain, 0.0)) break;
            if (!improves(node, floor_[node], victim)) continue;
            if (gain == best_gain && floor_[node] - victim.saving >= best_growth) break;
            const Route::Detour detour = route.cheapest_detour(node, victim.stop);
            if (!improves(node, detour.length, victim)) {
                floor_[node] = route.cheapest_detour(node).length;
                continue;
            }
            best = node;
            best_edge = detour.edge;
            best_stop = victim.stop;
            best_gain = gain;
            best_growth = detour.length - victim.saving;
            break;
        }
    }
    if (best < 0) return false;
    remove(best_stop, best_stop);
    place(best, best_edge);
    return true;
}

bool Selection::trim() {
    while (route.slack() < 0.0) {
        const double excess = -route.slack();
        int best = 0;
        double best_value = 1.0, best_saving = 0.0;
        for (int stop = 1; stop < route.edges(); ++stop) {
            // Length freed beyond the excess may find no use, so it counts for less.
            const double freed = route.saving(stop), saving = std::min(freed, (freed + excess) / 2.0);
            const bool better = saving * best_value > best_saving * worth(stop);
            if (better && !held_[route[stop]]) {
                best = stop;
                best_value = worth(stop);
                best_saving = saving;
            }
        }
        if (best == 0) return false;
        remove(best, best);
    }
    return true;
}

void Selection::trim_run() {
    const double excess = -route.slack();
    if (excess <= 0.0) return;
    int best_first = 0, best_last = 0;
    double least = infinity, value = 0.0, length = route.edge_length(0);
    const auto saving = [&](int first, int last, double along) {
        return along - route.network().distance(route[first - 1], route[last + 1]);
    };
    for (int first = 1, last = 1; last < route.edges(); ++last) {
        if (held_[route[last]]) {
            first = last + 1;
            value = 0.0;
            length = route.edge_length(last);
            continue;
        }
        value += worth(last);
        length += route.edge_length(last);
        while (first < last && saving(first + 1, last, length - route.edge_length(first - 1)) >= excess) {
            length -= route.edge_length(first - 1);
            value -= worth(first);
            ++first;
        }
        if (value < least && saving(first, last, length) >= excess) {
            least = value;
            best_first = first;
            best_last = last;
        }
    }
    if (best_first > 0) remove(best_first, best_last);
}

Tour stripped(const Network& network, const Tour& tour, const Numbers& values) {
    const Clock unlimited;
    Selection selection(network, unlimited);
    selection.load(tour, values);
    do three_opt(selection.route);
    while (selection.drop_worthless());
    return network.fits(selection.route.tour()) ? selection.route.tour() : tour;
}

}  // namespace oig
