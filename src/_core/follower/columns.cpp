// Which edges are columns of the follower's LP.

#include "follower/follower_lp.hpp"

namespace oig {
namespace {

constexpr int first_neighbours = 6;

// The shortcut rule takes quadratic time for each worthless node, and is skipped past this many steps.
constexpr double shortcut_steps = 1e8;

}  // namespace

FollowerLp::FollowerLp(const Arena& map, Numbers node_values, std::vector<Nodes> node_clusters, const Tour& known,
                       bool sparse)
    : arena(map),
      values(std::move(node_values)),
      clusters(std::move(node_clusters)),
      sparse_(sparse),
      length_scale_(map.limit > 0.0 ? map.size / (2.0 * map.limit) : 1.0),
      alive_(map.size, 1),
      marked_(map.size, 0),
      incident_(map.size),
      outside_(map.size, map.size) {
    if (!arena.closed()) enter({arena.depot, arena.finish});
    allow_edges();
    const auto take = [&](int a, int b) {
        if (has_bit(outside_[std::min(a, b)], std::max(a, b))) enter({a, b});
    };
    if (!sparse) {
        for (const Edge& edge : outside_edges()) enter(edge);
        return;
    }
    for (int stop = 0; stop < count(known); ++stop) take(known[stop], known[(stop + 1) % count(known)]);
    for (int node = 0; node < arena.size; ++node)
        for (int other :
             arena.neighbours(node).first(std::min<std::size_t>(first_neighbours, arena.neighbours(node).size())))
            take(node, other);
}

void FollowerLp::allow_edges() {
    for (int a = 0; a < arena.size; ++a) {
        alive_[a] = !sparse_ || arena.reachable(a) || arena.is_terminal(a);
        for (int b = a + 1; alive_[a] && b < arena.size; ++b)
            if ((!sparse_ || arena.usable(a, b)) && !arena.is_closing_edge(a, b)) set_bit(outside_[a], b);
    }
    double steps = 0.0;
    for (int node = 0; sparse_ && node < arena.size; ++node) {
        if (values[node] > 0.0 || arena.is_terminal(node) || !alive_[node]) continue;
        if ((steps += static_cast<double>(arena.size) * arena.size) > shortcut_steps) break;
        keep_shortcuts_only(node);
    }
}

// Among the best tours take one with the fewest stops: it visits a worthless node only as a strict shortcut.
void FollowerLp::keep_shortcuts_only(int node) {
    const double* via = arena.row(node);
    bool any = false;
    for (int a = 0; a < arena.size; ++a) {
        const double* direct = arena.row(a);
        bool shortens = false;
        for (int b = 0; b < arena.size && !shortens; ++b) shortens = via[a] + via[b] < direct[b];
        if (!shortens) clear_bit(outside_[std::min(a, node)], std::max(a, node));
        any |= shortens;
    }
    alive_[node] = any;
}

void FollowerLp::enter(Edge edge) {
    clear_bit(outside_[std::min(edge.a, edge.b)], std::max(edge.a, edge.b));
    incident_[edge.a].push_back({edge.b, columns()});
    incident_[edge.b].push_back({edge.a, columns()});
    edges_.push_back(edge);
}

int FollowerLp::column_of(int a, int b) const {
    for (const auto& [other, column] : incident_[a])
        if (other == b) return column;
    return -1;
}

std::vector<FollowerLp::Edge> FollowerLp::outside_edges() const {
    std::vector<Edge> edges;
    for (int a = 0; a < arena.size; ++a)
        for_common_bits(outside_[a], outside_[a], outside_.words(), [&](int b) { edges.push_back({a, b}); });
    return edges;
}

Sparse FollowerLp::admit(const std::vector<Edge>& edges) {
    Sparse entries;
    if (edges.empty()) return entries;
    const BitMatrix members = memberships();
    for (const Edge& edge : edges) {
        enter(edge);
        entries.add(edge.a, 1.0);
        entries.add(edge.b, 1.0);
        entries.add(arena.size, length_coefficient(edge));
        for (int row = 0; row < count(cut_rows_); ++row) {
            const int ends = has_bit(members[edge.a], row) + has_bit(members[edge.b], row);
            if (ends == (cut_rows_[row].within ? 2 : 1)) entries.add(arena.size + 1 + row, ends == 2 ? -2.0 : 1.0);
        }
        entries.close();
    }
    return entries;
}

void FollowerLp::drop_columns(const std::vector<int>& indices, const double* upper) {
    std::vector<int> dropped;
    for (int column : indices) {
        dropped.push_back(column - first_edge());
        const auto [a, b] = edges_[dropped.back()];
        if (upper[column] > 0.0) set_bit(outside_[std::min(a, b)], std::max(a, b));
    }
    std::vector<Edge> kept = std::move(edges_);
    erase_at(kept, dropped);
    edges_.clear();
    for (auto& incidences : incident_) incidences.clear();
    for (const Edge& edge : kept) enter(edge);
}

Support FollowerLp::support(const double* point) const {
    constexpr double noise = 1e-7;
    Numbers visits(point, point + arena.size);
    for (double& visit : visits) visit = visit > noise ? visit : 0.0;
    std::vector<WeightedEdge> positive;
    for (int index = 0; index < count(edges_); ++index)
        if (const double weight = point[first_edge() + index]; weight > noise)
            positive.push_back({edges_[index].a, edges_[index].b, weight});
    return {std::move(visits), std::move(positive), arena.depot};
}

}  // namespace oig
