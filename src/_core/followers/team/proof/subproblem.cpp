#include "followers/team/proof/subproblem.hpp"

#include <map>

#include "base/tolerances.hpp"
#include "followers/team/tuning.hpp"

namespace oig::team {
namespace {

bool has_arc(const Subproblem& subproblem, int from, int to) {
    return std::any_of(subproblem.arcs.begin(), subproblem.arcs.end(),
                       [&](const Arcs& arcs) { return arcs.has(from, to); });
}

bool is_open(const Subproblem& subproblem, const Branch& branch) {
    const auto [question, node, other] = branch;
    if (question == Branch::visit) return !subproblem.required[node] && subproblem.visitors(node) > 0;
    if (question == Branch::kind) return subproblem.arcs[other].leaves(node) && subproblem.visitors(node) > 1;
    return subproblem.next[node] != other && subproblem.next[other] != node &&
           (has_arc(subproblem, node, other) || has_arc(subproblem, other, node));
}

// Any open question. The search needs one where rounding, or a pricing too large to run, leaves a whole solution.
std::vector<Branch> any_branch(const Subproblem& subproblem, const Numbers& values) {
    const Nodes nodes = by_decreasing(count(values), [&](int node) { return values[node]; });
    for (const Branch::Question question : {Branch::visit, Branch::kind, Branch::edge}) {
        const int others = question == Branch::visit  ? 1
                           : question == Branch::kind ? count(subproblem.arcs)
                                                      : count(nodes);
        for (int node : nodes)
            for (int other = 0; other < others; ++other)
                if (is_open(subproblem, {question, node, other})) return {{question, node, other}};
    }
    return {};
}

}  // namespace

int Subproblem::visitors(int node) const {
    return static_cast<int>(
        std::count_if(arcs.begin(), arcs.end(), [&](const Arcs& each) { return each.leaves(node); }));
}

std::vector<Subproblem> split(const Subproblem& parent, const Branch& branch) {
    const auto [question, node, other] = branch;
    std::vector<Subproblem> children(question == Branch::edge ? 1 : 2, parent);
    if (question != Branch::edge) {
        children[1].required[node] = true;
        for (int kind = 0; kind < count(parent.arcs); ++kind)
            children[question == Branch::visit || kind == other ? 0 : 1].arcs[kind].remove_node(node);
        return children;
    }
    for (const auto& [from, to] : {std::pair{node, other}, std::pair{other, node}}) {
        for (Arcs& arcs : children[0].arcs) arcs.remove(from, to);
        if (!has_arc(parent, from, to)) continue;
        Subproblem& child = children.emplace_back(parent);
        for (Arcs& arcs : child.arcs) arcs.tie(from, to);
        child.required[from] = true;
        child.required[to] = true;
        child.next[from] = to;
    }
    return children;
}

std::vector<Branch> branches(const Subproblem& subproblem, const std::vector<Share>& solution, const Numbers& values) {
    std::array<std::map<std::pair<int, int>, double>, 3> answers;
    for (const auto& [route, weight] : solution)
        for (int at = 0; at < count(route.stops); ++at) {
            const int node = route.stops[at];
            answers[Branch::visit][{node, 0}] += weight;
            answers[Branch::kind][{node, route.kind}] += weight;
            if (at > 0) answers[Branch::edge][std::minmax(node, route.stops[at - 1])] += weight;
        }
    for (const double least : {TreeTuning::least_fraction, tolerance::integral})
        for (const Branch::Question question : {Branch::visit, Branch::kind, Branch::edge}) {
            std::vector<Branch> found, best;
            Numbers scores;
            for (const auto& [key, answer] : answers[question]) {
                const Branch branch{question, key.first, key.second};
                const double fraction = std::min(answer, 1.0 - answer);
                if (fraction < least || !is_open(subproblem, branch)) continue;
                found.push_back(branch);
                scores.push_back(fraction *
                                 (values[key.first] + (question == Branch::edge ? values[key.second] : 0.0)));
            }
            for (int index : by_decreasing(count(found), [&](int each) { return scores[each]; }))
                if (count(best) < TreeTuning::probed_branches) best.push_back(found[index]);
            if (!best.empty()) return best;
        }
    return any_branch(subproblem, values);
}

std::vector<Route> decided_routes(const Subproblem& subproblem) {
    const Nodes& next = subproblem.next;
    std::vector<Route> routes;
    for (int first = 0; first < count(next); ++first)
        for (int kind = 0; kind < count(subproblem.arcs); ++kind) {
            if (!subproblem.arcs[kind].leaves(first) || std::find(next.begin(), next.end(), first) != next.end())
                continue;
            Route& route = routes.emplace_back(Route{kind, {}});
            for (int node = first; node >= 0; node = next[node]) route.stops.push_back(node);
        }
    return routes;
}

}  // namespace oig::team
