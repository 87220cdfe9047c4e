#include "followers/team/oracle/team_oracle.hpp"

#include <cassert>

#include "followers/team/tuning.hpp"

namespace oig::team {

double TeamOracle::length(const Reply& reply) const {
    double total = 0.0;
    auto next = reply.nodes.begin();
    for (int route = 0; route < count(network_.kind_of); ++route) {
        const int kind = network_.kind_of[route];
        const std::span<const int> stops(next, next + reply.route_sizes[route]);
        assert(network_.fits(kind, stops) && "the leader's bound rests on every reply that is measured for the pool");
        int last = network_.kinds[kind].shift.depot;
        for (int node : stops) {
            total += network_.travel(last, node);
            last = node;
        }
        total += network_.travel(last, network_.kinds[kind].shift.end);
        next += reply.route_sizes[route];
    }
    return total;
}

Reply TeamOracle::repair(const Reply& start, const Numbers& values, int kicks, double target) {
    return search_.improve(start, values, kicks, target);
}

// Half of the founders are the pool's and half are new. A child takes the place of its weaker parent.
std::vector<Reply> TeamOracle::breed(const ReplyPool& pool, const Numbers& values, int kicks, double target) {
    const int size = std::clamp(kicks / BreedingTuning::kicks_per_member, BreedingTuning::least_members,
                                BreedingTuning::most_members);
    const int searches = BreedingTuning::searches_per_member * size;
    const std::vector<int> pooled = pool.varied(size / 2);
    std::vector<Reply> members;
    double best = -1.0;
    for (int done = 0; done < searches && (done == 0 || (best < target && !clock_.expired())); ++done) {
        if (done < size) {
            const Reply start = done < count(pooled) ? pool.reply(pooled[done], values) : search_.random_start(values);
            members.push_back(repair(start, values, kicks / searches, target));
            best = std::max(best, members.back().value);
            continue;
        }
        const int first = search_.random.below(size);
        const int second = (first + 1 + search_.random.below(size - 1)) % size;
        const Reply child = repair(cross(members[first], members[second]), values, kicks / searches, target);
        Reply& weaker = members[members[first].value < members[second].value ? first : second];
        const auto ties = [&](const Reply& member) { return member.value == child.value; };
        if (child.value > weaker.value && std::none_of(members.begin(), members.end(), ties)) weaker = child;
        best = std::max(best, child.value);
    }
    std::erase_if(members, [&](const Reply& member) { return member.value < BreedingTuning::kept_share * best; });
    std::stable_sort(members.begin(), members.end(), [](const Reply& a, const Reply& b) { return a.value < b.value; });
    return members;
}

// Some routes of the mother, then those of the father that share least with them. A lone route takes over a stretch.
Reply TeamOracle::cross(const Reply& mother, const Reply& father) {
    Random& random = search_.random;
    const std::vector<Route> hers = network_.routes_of(mother), his = network_.routes_of(father);
    std::vector<Route> wishes;
    if (count(hers) == 1) {
        Nodes joined(hers[0].stops.begin(), hers[0].stops.begin() + random.below(count(hers[0].stops) + 1));
        Nodes tail = his[0].stops;
        std::erase_if(tail, [&](int node) { return std::find(joined.begin(), joined.end(), node) != joined.end(); });
        const int head = count(joined);
        joined.insert(joined.end(), tail.begin(), tail.end());
        while (count(joined) > head && !network_.fits(0, joined)) joined.erase(joined.begin() + head);
        wishes.push_back({0, joined});
    } else {
        std::vector<char> taken(network_.size, false);
        const int first = random.below(count(hers));
        for (int step = random.below(count(hers) - 1); step >= 0; --step) {
            wishes.push_back(hers[(first + step) % count(hers)]);
            for (int node : wishes.back().stops) taken[node] = true;
        }
        const auto untaken = [&](int route) {
            return std::count_if(his[route].stops.begin(), his[route].stops.end(),
                                 [&](int node) { return !taken[node]; });
        };
        for (int route : by_decreasing(count(his), untaken)) wishes.push_back(his[route]);
    }
    const Reply child = network_.assemble(wishes);
    return child.nodes.empty() ? mother : child;
}

std::vector<Nodes> stripped(const Network& network, const Reply& reply, const Numbers& values) {
    Plan plan(network, reply);
    plan.strip(values);
    std::vector<Nodes> stops;
    for (const Route& route : network.routes_of(plan.reply(values))) stops.push_back(route.stops);
    return stops;
}

}  // namespace oig::team
