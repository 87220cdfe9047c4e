#include "tours/shortening.hpp"

#include <array>

namespace oig {
namespace {

// A gain below this share of the length is rounding, and taking it could cycle.
constexpr double least_gain = 1e-11;
constexpr int third_edge_breadth = 5, second_edge_breadth = 5;

// Applies the shortest way to join the route again after cutting three different edges.
bool reconnect_best(Route& route, std::array<int, 3> cut, double threshold) {
    std::sort(cut.begin(), cut.end());
    const auto [i, j, k] = cut;
    if (i == j || j == k) return false;
    const Arena& arena = route.arena();
    double best = route.edge_length(i) + route.edge_length(j) + route.edge_length(k) - threshold;
    int best_way = 0;
    for (int way = 1; way < 8; ++way) {
        Route::Link first{route[i + 1], route[j]}, second{route[j + 1], route[k]};
        if (way & 1) std::swap(first.first, first.second);
        if (way & 2) std::swap(second.first, second.second);
        if (way & 4) std::swap(first, second);
        const double length = arena.distance(route[i], first.first) + arena.distance(first.second, second.first) +
                              arena.distance(second.second, route[k + 1]);
        if (length < best) best = length, best_way = way;
    }
    if (best_way != 0) route.reconnect(i, j, k, best_way & 1, best_way & 2, best_way & 4);
    return best_way != 0;
}

int far_end(const Route& route, int edge, bool leaving) { return route[leaving ? edge + 1 : edge]; }

// One exchange in the making: `first_edge`, from `base` to `loose`, is cut, and `base` is joined elsewhere.
struct Exchange {
    Route& route;
    int base, loose, first_edge;
    bool leaving;
    double threshold;

    // Whether `node` lies on the stretch from `base` to `joined` that leads away from `loose`.
    bool on_near_stretch(int node, int joined) const {
        const int from = route.stop_of(leaving ? joined : base), to = route.stop_of(leaving ? base : joined);
        const int stop = route.stop_of(node);
        return from <= to ? from <= stop && stop <= to : stop >= from || stop <= to;
    }

    // `tip` is the free end of the second cut edge. Unless `is_path`, the near stretch has become a subtour.
    bool try_third_edge(int joined, int second_edge, int tip, double gain, bool is_path) const {
        const Arena& arena = route.arena();
        const double* from_tip = arena.row(tip);
        const double* from_loose = arena.row(loose);
        int tried = 0;
        for (int node : arena.neighbours(tip)) {
            const double left = gain - from_tip[node];
            if (left <= threshold || tried == third_edge_breadth) break;
            if (!route.holds(node)) continue;
            ++tried;
            const bool near = on_near_stretch(node, joined);
            if (!is_path && !near) continue;
            for (bool out : {true, false}) {
                if (is_path && out != (near != leaving)) continue;
                const int edge = route.edge_at(node, out);
                if (edge < 0) continue;
                if (left + route.edge_length(edge) - from_loose[far_end(route, edge, out)] > threshold &&
                    reconnect_best(route, {first_edge, second_edge, edge}, threshold))
                    return true;
            }
        }
        return false;
    }

    bool try_all(bool deep) const {
        const Arena& arena = route.arena();
        const double* from_base = arena.row(base);
        int tried = 0;
        for (int joined : arena.neighbours(base)) {
            const double gain = route.edge_length(first_edge) - from_base[joined];
            if (gain <= threshold) break;
            if (!route.holds(joined)) continue;
            if (++tried > second_edge_breadth) deep = false;
            if (const int edge = route.edge_at(joined, leaving); edge >= 0) {
                const int tip = far_end(route, edge, leaving);
                const double open_gain = gain + route.edge_length(edge);
                if (open_gain - arena.distance(loose, tip) > threshold) {
                    const auto [i, j] = std::minmax(first_edge, edge);
                    route.reconnect(i, j, j, true, false, false);
                    return true;
                }
                if (deep && tip != base && try_third_edge(tip, edge, tip, open_gain, true)) return true;
            }
            if (const int edge = route.edge_at(joined, !leaving); deep && edge >= 0) {
                const int tip = far_end(route, edge, !leaving);
                if (try_third_edge(joined, edge, tip, gain + route.edge_length(edge), false)) return true;
            }
        }
        return false;
    }
};

bool shorten(Route& route, bool deep) {
    const double threshold = least_gain * std::max(route.length(), route.arena().limit);
    if (threshold <= 0.0) route.unshortened.clear();
    bool shortened = false;
    while (!route.unshortened.empty()) {
        const Route::Link link = route.unshortened.back();
        route.unshortened.pop_back();
        const int edge = route.edge_of(link);
        if (edge < 0) continue;
        for (bool leaving : {true, false}) {
            const int base = far_end(route, edge, !leaving);
            if (Exchange{route, base, far_end(route, edge, leaving), edge, leaving, threshold}.try_all(deep)) {
                shortened = true;
                route.unshortened.push_back(link);
                break;
            }
        }
    }
    return shortened;
}

}  // namespace

bool two_opt(Route& route) { return shorten(route, false); }
bool three_opt(Route& route) { return shorten(route, true); }

Tour shortened(const Arena& arena, const Tour& tour, bool three_edges) {
    Route route(arena);
    route.load(tour);
    shorten(route, three_edges);
    return route.tour();
}

}  // namespace oig
