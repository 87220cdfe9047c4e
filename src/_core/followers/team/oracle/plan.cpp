#include "followers/team/oracle/plan.hpp"

#include <cassert>

namespace oig::team {

Plan::Plan(const Network& network, const Reply& reply)
    : network_(&network), routes_(network.kind_of.size()), places_(network.size) {
    auto first = reply.nodes.begin();
    for (int route = 0; route < size(); ++route) {
        routes_[route].kind = network.kind_of[route];
        const Shift& shift = network.kinds[routes_[route].kind].shift;
        scratch_.assign(1, shift.depot);
        scratch_.insert(scratch_.end(), first, first + reply.route_sizes[route]);
        scratch_.push_back(shift.end);
        first += reply.route_sizes[route];
        assert(fits(route, scratch_));
        occupy(route, scratch_);
    }
    for (int node : touched_) places_[node].touched = false;
    touched_.clear();
}

bool Plan::fits(int route, const Nodes& path) const {
    return network_->fits(routes_[route].kind, std::span(path).subspan(1, path.size() - 2));
}

bool Plan::assign(int route, const Nodes& path) {
    if (!fits(route, path)) return false;
    vacate(route);
    occupy(route, path);
    return true;
}

bool Plan::assign(int first, const Nodes& first_path, int second, const Nodes& second_path) {
    if (!fits(first, first_path) || !fits(second, second_path)) return false;
    vacate(first);
    vacate(second);
    occupy(first, first_path);
    occupy(second, second_path);
    return true;
}

bool Plan::splice(int route, int after, int before, int node) {
    const Nodes& path = routes_[route].path;
    scratch_.assign(path.begin(), path.begin() + after + 1);
    if (node >= 0) scratch_.push_back(node);
    scratch_.insert(scratch_.end(), path.begin() + before, path.end());
    return assign(route, scratch_);
}

void Plan::strip(const Numbers& values) {
    for (int route = 0; route < size(); ++route) {
        const Itinerary& itinerary = routes_[route];
        for (int after = 0; after < itinerary.stops(); ++after) {
            int before = after + 1;
            while (before <= itinerary.stops() && values[itinerary.path[before]] <= 0.0) ++before;
            while (before > after + 1 && !splice(route, after, before, -1)) --before;
        }
    }
}

void Plan::vacate(int route) {
    for (int node : routes_[route].path) places_[node].route = -1;
}

void Plan::occupy(int route, const Nodes& path) {
    const Network& network = *network_;
    Itinerary& itinerary = routes_[route];
    const RouteKind& kind = network.kinds[itinerary.kind];
    const int last = count(path) - 1;
    itinerary.path = path;
    for (Numbers* times : {&itinerary.leave, &itinerary.latest, &itinerary.ahead, &itinerary.back, &itinerary.saving})
        times->resize(last + 1);
    itinerary.leave[0] = kind.origin[forward];
    for (int at = 1; at <= last; ++at) {
        const double leg = network.travel(path[at - 1], path[at]);
        itinerary.ahead[at] = itinerary.ahead[at - 1] + leg;
        itinerary.back[at] = itinerary.back[at - 1] + network.travel(path[at], path[at - 1]);
        itinerary.leave[at] = network.leave(forward, path[at], itinerary.leave[at - 1] + leg);
    }
    itinerary.latest[last] = -kind.origin[backward];
    for (int at = last - 1; at > 0; --at) {
        const int before = path[at - 1], node = path[at], after = path[at + 1];
        const double leg = network.travel(node, after);
        itinerary.latest[at] = -network.leave(backward, node, leg - itinerary.latest[at + 1]);
        itinerary.saving[at] =
            network.travel(before, node) + network.service(node) + leg - network.travel(before, after);
        Place& place = places_[node];
        assert(place.route < 0 && "no node is visited twice");
        const bool moved = place.before != before || place.after != after;
        if (moved && !place.touched) touched_.push_back(node);
        place = {route, at, before, after, moved || place.touched};
    }
}

int Plan::next_touched() {
    while (!touched_.empty()) {
        const int node = touched_.back();
        touched_.pop_back();
        places_[node].touched = false;
        if (places_[node].route >= 0) return node;
    }
    return -1;
}

double Plan::value(const Numbers& values) const {
    double total = value_of(network_->terminals, values);
    for (const Itinerary& itinerary : routes_)
        for (int at = 1; at <= itinerary.stops(); ++at) total += values[itinerary.path[at]];
    return total;
}

double Plan::length() const {
    double total = 0.0;
    for (const Itinerary& itinerary : routes_) total += itinerary.ahead.back();
    return total;
}

Reply Plan::reply(const Numbers& values) const {
    std::vector<Nodes> stops;
    for (const Itinerary& itinerary : routes_) stops.emplace_back(itinerary.path.begin() + 1, itinerary.path.end() - 1);
    Reply reply = network_->reply_of(stops);
    reply.value = value_of(reply.nodes, values);
    reply.length = length();
    return reply;
}

}  // namespace oig::team
