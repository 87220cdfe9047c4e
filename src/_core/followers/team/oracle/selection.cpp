#include "followers/team/oracle/selection.hpp"

#include "base/tolerances.hpp"
#include "followers/team/tuning.hpp"

namespace oig::team {

void Selection::try_gaps(const Plan& plan, int route, int first, int last, Insertion& best) const {
    const Network& network = plan.network();
    const Itinerary& itinerary = plan[route];
    const int node = best.node;
    const double service = network.service(node);
    for (int gap = first; gap <= last; ++gap) {
        const double arrival = itinerary.leave[gap] + network.travel(itinerary.path[gap], node);
        const double out = network.travel(node, itinerary.path[gap + 1]);
        if (arrival + service + out > itinerary.latest[gap + 1]) continue;
        const double departure = network.leave(forward, node, arrival);
        if (departure + out > itinerary.latest[gap + 1]) continue;
        const double detour =
            arrival - itinerary.leave[gap] + service + out - (itinerary.ahead[gap + 1] - itinerary.ahead[gap]);
        const double cost = std::max(0.0, detour + SearchTuning::waiting_share * (departure - service - arrival));
        if (cost < best.cost) best = {node, route, gap, cost};
    }
}

Selection::Insertion Selection::best_insertion(const Plan& plan, int node) const {
    Insertion best{node};
    for (int route = 0; route < plan.size(); ++route) try_gaps(plan, route, 0, plan[route].stops(), best);
    return best;
}

// The costs are kept as hopes, and only the one that looks best is measured again.
bool Selection::fill(Plan& plan, const Numbers& values, const Clock& clock) {
    insertions_.clear();
    for (int node : plan.network().stops) {
        if (plan.route_of(node) >= 0 || values[node] <= 0.0) continue;
        if (const Insertion insertion = best_insertion(plan, node); insertion.route >= 0)
            insertions_.push_back(insertion);
    }
    const auto is_worse = [&](const Insertion& a, const Insertion& b) {
        const double first = values[a.node] * b.cost, second = values[b.node] * a.cost;
        return first != second ? first < second : values[a.node] < values[b.node];
    };
    bool changed = false;
    while (!insertions_.empty()) {
        Insertion& hope = *std::max_element(insertions_.begin(), insertions_.end(), is_worse);
        const Insertion real = best_insertion(plan, hope.node);
        if (real.route >= 0 && real.cost > hope.cost) {
            hope = real;
            continue;
        }
        hope = insertions_.back();
        insertions_.pop_back();
        if (real.route < 0 || !plan.splice(real.route, real.gap, real.gap + 1, real.node)) continue;
        changed = true;
        if (clock.expired()) break;
        for (Insertion& other : insertions_) try_gaps(plan, real.route, real.gap, real.gap + 1, other);
    }
    return changed;
}

bool Selection::replace(Plan& plan, const Numbers& values, const Clock& clock) {
    const Network& network = plan.network();
    least_gain_ = tolerance::length_gain * plan.length();
    bool changed = false;
    for (int route = 0; route < plan.size() && !clock.expired(); ++route) {
        const Itinerary& itinerary = plan[route];
        double least = infinity;
        for (int at = 1; at <= itinerary.stops(); ++at) least = std::min(least, values[itinerary.path[at]]);
        for (int node : network.stops)
            if (plan.route_of(node) < 0 && values[node] > 0.0 && values[node] >= least &&
                network.kinds[itinerary.kind].serves(node))
                changed |= replace_on(plan, values, route, node);
    }
    return changed;
}

// The node goes where a string of stops was, or else where it is least late, while one stop elsewhere makes room.
bool Selection::replace_on(Plan& plan, const Numbers& values, int route, int node) {
    const Network& network = plan.network();
    const Itinerary& itinerary = plan[route];
    const Nodes& path = itinerary.path;
    struct {
        double gain = 0.0, saved = 0.0;
        int gap = -1, first = 0, last = 0;
    } best;
    best.saved = least_gain_;
    const auto consider = [&](double lost, double saved, int gap, int first, int last) {
        double gain = values[node] - lost;
        if (gain >= 0.0 && gain <= tolerance::value_gain * lost) gain = 0.0;
        if (gain > best.gain || (gain == best.gain && saved > best.saved)) best = {gain, saved, gap, first, last};
    };

    int best_gap = -1;
    double least_delay = infinity, detour = 0.0;
    for (int gap = 0; gap <= itinerary.stops(); ++gap) {
        const double in = network.travel(path[gap], node);
        const double departure = network.leave(forward, node, itinerary.leave[gap] + in);
        if (departure == infinity) continue;
        const auto added = [&](int before) {
            return in + network.service(node) + network.travel(node, path[before]) -
                   (itinerary.ahead[before] - itinerary.ahead[gap]);
        };
        const auto delay = [&](int before) {
            return departure + network.travel(node, path[before]) - itinerary.latest[before];
        };
        if (delay(gap + 1) < least_delay) {
            best_gap = gap;
            least_delay = delay(gap + 1);
            detour = added(gap + 1);
        }
        double lost = 0.0, service = 0.0;
        for (int last = gap + 1; last <= itinerary.stops(); ++last) {
            lost += values[path[last]];
            service += network.service(path[last]);
            if (lost > values[node]) break;
            if (delay(last + 1) > 0.0) continue;
            consider(lost, service - added(last + 1), gap, gap + 1, last);
            break;
        }
    }
    const auto apply = [&](const auto& move) {
        if (move.gap < 0) return false;
        path_.clear();
        for (int at = 0; at < count(path); ++at) {
            if (at < move.first || at > move.last) path_.push_back(path[at]);
            if (at == move.gap) path_.push_back(node);
        }
        return plan.assign(route, path_);
    };
    const auto in_place = best;
    for (int at = 1; best_gap >= 0 && at <= itinerary.stops(); ++at)
        if (itinerary.saving[at] >= least_delay && at != best_gap && at != best_gap + 1)
            consider(values[path[at]], itinerary.saving[at] - detour, best_gap, at, at);
    return apply(best) || apply(in_place);
}

bool Selection::force(Plan& plan, const Numbers& values, int route, int node) {
    const Network& network = plan.network();
    const Itinerary& itinerary = plan[route];
    int best_gap = -1, best_before = 0;
    double least = infinity;
    for (int gap = 0; gap <= itinerary.stops(); ++gap) {
        const double departure =
            network.leave(forward, node, itinerary.leave[gap] + network.travel(itinerary.path[gap], node));
        double lost = 0.0;
        for (int before = gap + 1; before < count(itinerary.path) && lost < least && departure < infinity; ++before) {
            if (departure + network.travel(node, itinerary.path[before]) <= itinerary.latest[before]) {
                best_gap = gap;
                best_before = before;
                least = lost;
            }
            lost += values[itinerary.path[before]];
        }
    }
    return best_gap >= 0 && plan.splice(route, best_gap, best_before, node);
}

}  // namespace oig::team
