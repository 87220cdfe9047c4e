#include "followers/team/oracle/shortening.hpp"

#include "base/tolerances.hpp"
#include "followers/team/tuning.hpp"

namespace oig::team {

void Shortening::run(Plan& plan, const Clock& clock) {
    least_gain_ = tolerance::length_gain * plan.length();
    for (int node = plan.next_touched(); node >= 0 && !clock.expired(); node = plan.next_touched()) {
        const int route = plan.route_of(node), at = plan.position_of(node);
        bool moved = reverse(plan, route, at - 1) || reverse(plan, route, at) || exchange_tails(plan, route, at - 1) ||
                     exchange_tails(plan, route, at) || swap(plan, route, at);
        const int farthest = std::min(at + SearchTuning::longest_moved_string - 1, plan[route].stops());
        for (int last = at; last <= farthest && !moved; ++last)
            moved =
                move_string(plan, route, at, last, false) || (last > at && move_string(plan, route, at, last, true));
    }
}

bool Shortening::move_string(Plan& plan, int route, int first, int last, bool reversed) {
    const Network& network = plan.network();
    const Itinerary& source = plan[route];
    const Nodes& path = source.path;
    string_.assign(path.begin() + first, path.begin() + last + 1);
    if (reversed) std::reverse(string_.begin(), string_.end());
    double within = 0.0, service = network.service(string_[0]);
    for (int at = 1; at < count(string_); ++at) {
        within += network.travel(string_[at - 1], string_[at]);
        service += network.service(string_[at]);
    }
    const double saved =
        source.ahead[last + 1] - source.ahead[first - 1] - network.travel(path[first - 1], path[last + 1]) - within;
    if (!(saved > least_gain_)) return false;

    for (int other = 0; other < plan.size(); ++other) {
        const Itinerary& target = plan[other];
        for (int gap = 0; gap <= target.stops(); ++gap) {
            const double in = network.travel(target.path[gap], string_.front());
            const double out = network.travel(string_.back(), target.path[gap + 1]);
            if (in + out - (target.ahead[gap + 1] - target.ahead[gap]) >= saved - least_gain_) continue;
            if (other == route && gap >= first - 1 && gap <= last) continue;
            const double freed = other == route ? saved + within + service : 0.0;
            const double served = network.leave(forward, string_.front(), target.leave[gap] + in - freed);
            if (served + within + out > target.latest[gap + 1] + freed) continue;

            own_ = path;
            own_.erase(own_.begin() + first, own_.begin() + last + 1);
            if (other == route) {
                own_.insert(own_.begin() + gap + 1 - (gap > last ? count(string_) : 0), string_.begin(), string_.end());
                if (plan.assign(route, own_)) return true;
            } else {
                other_ = target.path;
                other_.insert(other_.begin() + gap + 1, string_.begin(), string_.end());
                if (plan.assign(other, other_, route, own_)) return true;
            }
        }
    }
    return false;
}

bool Shortening::reverse(Plan& plan, int route, int gap) {
    const Network& network = plan.network();
    const Itinerary& itinerary = plan[route];
    const Nodes& path = itinerary.path;
    for (int other = 0; other <= itinerary.stops(); ++other) {
        const int first = std::min(gap, other) + 1, last = std::max(gap, other);
        if (first >= last) continue;
        const double in = network.travel(path[first - 1], path[last]);
        const double length =
            in + itinerary.back[last] - itinerary.back[first] + network.travel(path[first], path[last + 1]);
        if (!(length < itinerary.ahead[last + 1] - itinerary.ahead[first - 1] - least_gain_)) continue;
        if (network.leave(forward, path[last], itinerary.leave[first - 1] + in) == infinity) continue;
        own_ = path;
        std::reverse(own_.begin() + first, own_.begin() + last + 1);
        if (plan.assign(route, own_)) return true;
    }
    return false;
}

bool Shortening::exchange_tails(Plan& plan, int route, int gap) {
    const Network& network = plan.network();
    const Itinerary& one = plan[route];
    for (int other = 0; other < plan.size(); ++other) {
        const Itinerary& two = plan[other];
        if (other == route || one.path.back() != two.path.back()) continue;
        for (int cut = 0; cut <= two.stops(); ++cut) {
            const double there = network.travel(one.path[gap], two.path[cut + 1]);
            const double back = network.travel(two.path[cut], one.path[gap + 1]);
            const double before = one.ahead[gap + 1] - one.ahead[gap] + two.ahead[cut + 1] - two.ahead[cut];
            if (there + back >= before - least_gain_) continue;
            const bool late =
                one.leave[gap] + there > two.latest[cut + 1] || two.leave[cut] + back > one.latest[gap + 1];
            if (late && one.kind == two.kind) continue;
            own_.assign(one.path.begin(), one.path.begin() + gap + 1);
            own_.insert(own_.end(), two.path.begin() + cut + 1, two.path.end());
            other_.assign(two.path.begin(), two.path.begin() + cut + 1);
            other_.insert(other_.end(), one.path.begin() + gap + 1, one.path.end());
            if (plan.assign(route, own_, other, other_)) return true;
        }
    }
    return false;
}

bool Shortening::swap(Plan& plan, int route, int position) {
    const Network& network = plan.network();
    const auto change = [&](const Itinerary& itinerary, int at, int node) {
        return network.travel(itinerary.path[at - 1], node) + network.travel(node, itinerary.path[at + 1]) -
               (itinerary.ahead[at + 1] - itinerary.ahead[at - 1]);
    };
    const auto in_time = [&](const Itinerary& itinerary, int at, int node) {
        const double arrival = itinerary.leave[at - 1] + network.travel(itinerary.path[at - 1], node);
        return network.leave(forward, node, arrival) + network.travel(node, itinerary.path[at + 1]) <=
               itinerary.latest[at + 1];
    };
    const Itinerary& one = plan[route];
    for (int other = 0; other < plan.size(); ++other) {
        const Itinerary& two = plan[other];
        for (int at = 1; other != route && at <= two.stops(); ++at) {
            if (change(one, position, two.path[at]) + change(two, at, one.path[position]) >= -least_gain_) continue;
            if (!in_time(one, position, two.path[at]) || !in_time(two, at, one.path[position])) continue;
            own_ = one.path;
            other_ = two.path;
            std::swap(own_[position], other_[at]);
            if (plan.assign(route, own_, other, other_)) return true;
        }
    }
    return false;
}

}  // namespace oig::team
