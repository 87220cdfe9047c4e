#include "followers/team/oracle/search.hpp"

#include "base/tolerances.hpp"
#include "followers/team/tuning.hpp"

namespace oig::team {

Reply Search::improve(const Reply& start, const Numbers& values, int kicks, double target) {
    Plan current(network_, start);
    current.strip(values);
    descend(current, values);
    Reply best = current.reply(values);
    if (kicks == 0) return best;

    const double average = best.value / count(best.nodes);
    double value = best.value;
    Plan trial = current;
    for (int done = 0; done < kicks && best.value < target && !clock_.expired(); ++done) {
        trial = current;
        kick(trial, values);
        descend(trial, values);
        const double found = trial.value(values);
        const double threshold = SearchTuning::accepted_loss * average * (kicks - done) / kicks;
        if (found < value - threshold * random.unit()) continue;
        std::swap(current, trial);
        value = found;
        if (value > best.value * (1.0 + tolerance::value_gain) ||
            (value >= best.value && current.length() < best.length))
            best = current.reply(values);
    }
    return best;
}

Reply Search::filled(const Reply& reply, const Numbers& values) {
    Plan plan(network_, reply);
    selection_.fill(plan, values, clock_);
    return plan.reply(values);
}

Reply Search::random_start(const Numbers& values) {
    Plan plan(network_, network_.first_reply());
    for (int route = 0; route < plan.size(); ++route) force_node(plan, values, route);
    return plan.reply(values);
}

void Search::descend(Plan& plan, const Numbers& values) {
    ++descents;
    do shortening_.run(plan, clock_);
    while (!clock_.expired() && (selection_.fill(plan, values, clock_) || selection_.replace(plan, values, clock_)));
}

// Ruins the plan, and fills it again by blurred values, without the nodes that it has just lost.
void Search::kick(Plan& plan, const Numbers& values) {
    visited_.clear();
    for (int node : network_.stops)
        if (plan.route_of(node) >= 0) visited_.push_back(node);
    if (visited_.empty() || random.chance(SearchTuning::forcing_chance)) {
        force_node(plan, values, random.below(plan.size()));
    } else if (random.chance(SearchTuning::scattering_chance)) {
        for (int left = random.below(std::min(SearchTuning::most_removed, count(visited_) / 2 + 1)); left >= 0;
             --left) {
            const int node = visited_[random.below(count(visited_))];
            const int route = plan.route_of(node), at = plan.position_of(node);
            if (route >= 0) plan.splice(route, at - 1, at + 1, -1);
        }
    } else {
        remove_strings(plan, visited_[random.below(count(visited_))]);
    }

    blurred_ = values;
    const bool favours_large = random.chance(0.5);
    for (int node : network_.stops)
        blurred_[node] *= (favours_large ? values[node] : 1.0) * (1.0 + SearchTuning::noise * random.unit());
    if (random.chance(0.5))
        for (int node : visited_) blurred_[node] = 0.0;
    shortening_.run(plan, clock_);
    selection_.fill(plan, blurred_, clock_);
}

void Search::force_node(Plan& plan, const Numbers& values, int route) {
    outside_.clear();
    for (int node : network_.stops)
        if (plan.route_of(node) < 0 && network_.kinds[plan[route].kind].serves(node) &&
            (values[node] > 0.0 || network_.may_be_shortcut(node)))
            outside_.push_back(node);
    if (!outside_.empty()) selection_.force(plan, values, route, outside_[random.below(count(outside_))]);
}

// One string holds the seed. Some other routes lose one too, where they pass it most closely.
void Search::remove_strings(Plan& plan, int seed) {
    const int own = plan.route_of(seed);
    for (int route = 0; route < plan.size(); ++route) {
        const Itinerary& itinerary = plan[route];
        const int stops = itinerary.stops();
        if (stops == 0 || (route != own && !random.chance(SearchTuning::other_routes_ruined / plan.size()))) continue;
        int nearest = 1;
        for (int at = 2; at <= stops; ++at)
            if (network_.travel(seed, itinerary.path[at]) < network_.travel(seed, itinerary.path[nearest]))
                nearest = at;
        const int longest = std::min({stops, stops / 2 + 2, SearchTuning::most_removed});
        const int length = random.chance(SearchTuning::emptying_chance) ? stops : 1 + random.below(longest);
        const int first = std::clamp(nearest - random.below(length), 1, stops - length + 1);
        plan.splice(route, first - 1, first + length, -1);
    }
}

}  // namespace oig::team
