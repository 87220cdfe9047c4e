#include "followers/team/network.hpp"

#include <cassert>

#include "base/tolerances.hpp"
#include "followers/team/tuning.hpp"

namespace oig::team {
namespace {

// The latest time that counts as `close`.
double stretched(double close, Direction direction) {
    return close * (1.0 + (direction == forward ? 1.0 : 2.0) * tolerance::rounding);
}

}  // namespace

Network::Network(const double* distances, Numbers service_times, const std::vector<std::vector<Window>>& hours,
                 const std::vector<Shift>& shifts, std::vector<Nodes> first_stops)
    : size(count(service_times)),
      distances_(distances),
      service_(std::move(service_times)),
      least_visit_(service_),
      first_window_{0},
      first_stops_(std::move(first_stops)),
      shortcuts_(size, true) {
    for (int node = 0; node < size; ++node) {
        for (const Window& window : hours[node])
            windows_[forward].push_back({window.open, stretched(window.close, forward)});
        for (auto window = hours[node].rbegin(); window != hours[node].rend(); ++window)
            windows_[backward].push_back(
                {-(stretched(window->close, backward) + service_[node]), -(window->open + service_[node])});
        first_window_.push_back(count(windows_[forward]));
    }
    for (const Shift& shift : shifts) terminals.insert(terminals.end(), {shift.depot, shift.end});
    std::sort(terminals.begin(), terminals.end());
    terminals.erase(std::unique(terminals.begin(), terminals.end()), terminals.end());

    for (int route = 0; route < count(shifts); ++route) {
        int kind = 0;
        while (kind < count(kinds) && kinds[kind].shift != shifts[route]) ++kind;
        if (kind == count(kinds)) kinds.push_back(kind_for(shifts[route]));
        kinds[kind].routes.push_back(route);
        kind_of.push_back(kind);
        assert(fits(kind, first_stops_[route]));
    }
    for (int node = 0; node < size; ++node)
        if (std::any_of(kinds.begin(), kinds.end(), [&](const RouteKind& kind) { return kind.serves(node); }))
            stops.push_back(node);

    Numbers least_in(size, infinity), least_out(size, infinity);
    for (int from = 0; from < size; ++from)
        for (int to = 0; to < size; ++to) {
            if (from == to) continue;
            least_in[to] = std::min(least_in[to], travel(from, to));
            least_out[from] = std::min(least_out[from], travel(from, to));
        }
    for (int node : stops) least_visit_[node] += (least_in[node] + least_out[node]) / 2;
    if (size <= NetworkTuning::most_nodes_for_all_pairs) find_shortcuts();
}

RouteKind Network::kind_for(const Shift& shift) const {
    RouteKind kind{shift, {}};
    kind.origin = {shift.start, -stretched(shift.deadline, backward)};
    kind.limit = {stretched(shift.deadline, forward), -shift.start};
    kind.may_idle = shift.start + travel(shift.depot, shift.end) <= kind.limit[forward];
    kind.earliest = {earliest_departures(forward, shift.depot, kind.origin[forward]),
                     earliest_departures(backward, shift.end, kind.origin[backward])};
    for (int node = 0; node < size; ++node) {
        const double latest_start = -kind.earliest[backward][node];
        if (kind.earliest[forward][node] <= latest_start + service_[node]) continue;
        kind.earliest[forward][node] = infinity;
        kind.earliest[backward][node] = infinity;
    }
    return kind;
}

// Dijkstra's algorithm, which holds with hours since nobody leaves sooner by arriving later.
Numbers Network::earliest_departures(Direction direction, int source, double origin) const {
    Numbers departures(size, infinity);
    std::vector<char> settled(size, false);
    for (int node : terminals) settled[node] = true;
    for (double time = origin; source >= 0;) {
        int next = -1;
        for (int node = 0; node < size; ++node) {
            if (settled[node]) continue;
            const double arrival = time + travel(direction, source, node);
            departures[node] = std::min(departures[node], leave(direction, node, arrival));
            if (departures[node] < (next < 0 ? infinity : departures[next])) next = node;
        }
        source = next;
        if (next < 0) break;
        settled[next] = true;
        time = departures[next];
    }
    return departures;
}

// Floyd and Warshall's algorithm, with the service of the stops on the way.
void Network::find_shortcuts() {
    least_travel_.assign(distances_, distances_ + size * size);
    for (int via : stops) {
        bool is_shortcut = false;
        for (int from = 0; from < size; ++from) {
            const double there = least_travel_[from * size + via] + service_[via];
            for (int to = 0; to < size; ++to)
                least_travel_[from * size + to] =
                    std::min(least_travel_[from * size + to], there + least_travel_[via * size + to]);
            for (int to = 0; to < size && !is_shortcut; ++to)
                is_shortcut = travel(from, via) + service_[via] + travel(via, to) < travel(from, to);
        }
        shortcuts_[via] = is_shortcut;
    }
}

double Network::least_travel(Direction direction, int from, int to) const {
    if (least_travel_.empty()) return 0.0;
    return direction == forward ? least_travel_[from * size + to] : least_travel_[to * size + from];
}

bool Network::are_twins(int first, int second) const {
    if (travel(first, second) != 0.0 || service_[first] != 0.0 || service_[second] != 0.0) return false;
    for (int other = 0; other < size; ++other)
        if (travel(first, other) != travel(second, other) || travel(other, first) != travel(other, second))
            return false;
    const auto at = [&](int node) { return windows_[forward].begin() + first_window_[node]; };
    return std::equal(at(first), at(first + 1), at(second), at(second + 1),
                      [](const Window& a, const Window& b) { return a.open == b.open && a.close == b.close; });
}

bool Network::fits(int kind, std::span<const int> route) const {
    const Shift& shift = kinds[kind].shift;
    double time = shift.start;
    int last = shift.depot;
    for (int node : route) {
        time = leave(forward, node, time + travel(last, node));
        if (time == infinity) return false;
        last = node;
    }
    return time + travel(last, shift.end) <= kinds[kind].limit[forward];
}

bool Network::is_reachable(int node) const {
    return std::binary_search(stops.begin(), stops.end(), node) ||
           std::binary_search(terminals.begin(), terminals.end(), node);
}

// Each visit takes its service, and half of the shortest ways in and out, from the time of all routes together.
double Network::knapsack_bound(const Numbers& values) const {
    double left = 0.0;
    for (int kind : kind_of) left -= kinds[kind].origin[backward] + kinds[kind].origin[forward];
    const auto rate = [&](int index) {
        const int node = stops[index];
        return least_visit_[node] > 0.0 ? values[node] / least_visit_[node] : infinity;
    };
    double total = value_of(terminals, values);
    for (int index : by_decreasing(count(stops), rate)) {
        const int node = stops[index];
        if (least_visit_[node] > left) return (total + rate(index) * left) * (1.0 + tolerance::rounding);
        total += values[node];
        left -= least_visit_[node];
    }
    return total;
}

Reply Network::reply_of(const std::vector<Nodes>& stops_by_route) const {
    Reply reply;
    for (const Nodes& route : stops_by_route) {
        reply.nodes.insert(reply.nodes.end(), route.begin(), route.end());
        reply.route_sizes.push_back(count(route));
    }
    reply.nodes.insert(reply.nodes.end(), terminals.begin(), terminals.end());
    return reply;
}

std::vector<Route> Network::routes_of(const Reply& reply) const {
    assert(reply.route_sizes.size() == kind_of.size());
    std::vector<Route> routes;
    auto first = reply.nodes.begin();
    for (int route = 0; route < count(kind_of); ++route) {
        routes.push_back({kind_of[route], {first, first + reply.route_sizes[route]}});
        first += reply.route_sizes[route];
    }
    return routes;
}

Reply Network::assemble(const std::vector<Route>& wishes) const {
    std::vector<Nodes> chosen(kind_of.size());
    std::vector<int> filled(kinds.size(), 0);
    std::vector<char> taken(size, false);
    const auto grant = [&](int kind, const Nodes& wish) {
        if (filled[kind] == count(kinds[kind].routes)) return;
        Nodes route;
        for (int node : wish) {
            if (!taken[node]) route.push_back(node);
            taken[node] = true;
        }
        if (route.empty() || !fits(kind, route)) {
            for (int node : route) taken[node] = false;
            return;
        }
        chosen[kinds[kind].routes[filled[kind]]] = route;
        ++filled[kind];
    };
    for (const Route& wish : wishes) grant(wish.kind, wish.stops);
    for (int route = 0; route < count(kind_of); ++route) grant(kind_of[route], first_stops_[route]);
    for (int kind = 0; kind < count(kinds); ++kind)
        if (!kinds[kind].may_idle && filled[kind] < count(kinds[kind].routes)) return {};
    return reply_of(chosen);
}

}  // namespace oig::team
