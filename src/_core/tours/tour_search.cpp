#include "tours/tour_search.hpp"

#include "tours/shortening.hpp"

namespace oig {
namespace {

constexpr double spare_length_share = 0.5;

// In mean prizes of a stop: the most that annealing gives up at first, and how far behind a trial is dropped.
constexpr double first_heat = 1.5, hopeless_deficit = 2.5;

constexpr double ruin_chance = 0.4, large_kick_chance = 0.05;
constexpr int small_kick = 6, large_kick = 40;

}  // namespace

TourSearch::TourSearch(const Arena& arena, const Clock& clock, std::uint64_t seed)
    : random(seed), arena_(arena), clock_(clock), current_(arena, clock), trial_(arena, clock) {}

Reply TourSearch::improve(const Tour& start, const Numbers& values, int kicks, double target,
                          const std::optional<std::vector<Route::Link>>& suspect) {
    current_.load(start, values);
    if (suspect) current_.route.unshortened = *suspect;
    current_.drop_worthless();
    three_opt(current_.route);
    if (!current_.trim()) current_.load(arena_.shortest_tour(), values);
    descend(current_);

    Reply best{arena_.shortest_tour(), value_of(arena_.shortest_tour(), values), arena_.limit};
    const auto keep_if_best = [&](const Selection& found) {
        if (found.value() < best.value || (found.value() == best.value && found.route.length() >= best.length)) return;
        // Running totals drift, so the tour is measured afresh.
        Tour tour = found.route.tour();
        const double value = value_of(tour, values);
        if (value < best.value || !arena_.fits(tour)) return;
        best = {std::move(tour), value, found.route.length()};
    };
    keep_if_best(current_);

    // Spare length is credited at a share of what length earns, so that a shorter tour is progress.
    const double rate = arena_.limit > 0.0 ? spare_length_share * best.value / arena_.limit : 0.0;
    const double mean_prize = best.value / current_.route.edges();
    const double heat = first_heat * mean_prize * std::min(1.0, static_cast<double>(kicks) / arena_.size);
    const auto score = [&](const Selection& selection) { return selection.value() + rate * selection.route.slack(); };
    for (int done = 0; done < kicks && best.value < target && !clock_.expired(); ++done) {
        trial_ = current_;
        if (!kick(trial_, values)) continue;
        // A trial this far behind is not worth polishing.
        if (score(trial_) + hopeless_deficit * mean_prize < score(current_)) continue;
        descend(trial_);
        keep_if_best(trial_);
        const double allowance = heat * (1.0 - static_cast<double>(done) / kicks) * random.unit();
        if (score(trial_) + allowance >= score(current_)) std::swap(current_, trial_);
    }
    return best;
}

Tour TourSearch::pad(const Tour& tour) {
    trial_.load(tour, arena_.prizes);
    if (!trial_.fill()) return tour;
    Tour padded = trial_.route.tour();
    return arena_.fits(padded) ? padded : tour;
}

void TourSearch::descend(Selection& selection) {
    // Rounding could let an exchange and an insertion undo each other for ever.
    for (int round = 0; round < arena_.size; ++round) {
        three_opt(selection.route);
        if (selection.fill() && three_opt(selection.route)) continue;
        if (!selection.exchange() || clock_.expired()) break;
    }
}

bool TourSearch::kick(Selection& selection, const Numbers& values) {
    bool within_limit = true;
    if (selection.route.edges() > 1 && random.chance(ruin_chance)) ruin(selection);
    else within_limit = force_in(selection, values);
    if (!within_limit) return false;
    three_opt(selection.route);
    selection.fill();
    selection.release();
    selection.drop_worthless();
    return selection.trim();
}

// Mostly a few nodes, and now and then enough to trade one region of the map for another.
int TourSearch::kick_size(int most) {
    const int reach = random.chance(large_kick_chance) ? large_kick : small_kick;
    return 1 + random.below(std::max(1, std::min(most, reach)));
}

// Removes a run of stops, and often a second one nearby, and keeps them out for one refill.
void TourSearch::ruin(Selection& selection) {
    const Route& route = selection.route;
    int centre = route[1 + random.below(route.edges() - 1)];
    const bool keep_out = random.chance(0.5);
    for (;;) {
        const int size = kick_size(route.edges() - 1);
        const int first = std::clamp(route.stop_of(centre) - random.below(size), 1, route.edges() - size);
        for (int stop = first; keep_out && stop < first + size; ++stop) selection.hold(route[stop]);
        selection.remove(first, first + size - 1);
        if (!random.chance(0.4) || route.edges() == 1) return;
        const auto near = arena_.neighbours(centre);
        centre =
            near.empty() || random.chance(0.5) ? route[random.below(route.edges())] : near[random.below(count(near))];
        if (!route.holds(centre) || arena_.is_terminal(centre)) return;
    }
}

// Inserts an outside node and some around it whatever the length, then makes room elsewhere.
bool TourSearch::force_in(Selection& selection, const Numbers& values) {
    const Route& route = selection.route;
    const auto is_wanted = [&](int node) { return !route.holds(node) && values[node] > 0.0 && arena_.reachable(node); };
    selection.price_new_edges();
    int node = -1;
    for (int draws = 1 + random.below(3), tries = 0; draws > 0 && tries < 50; ++tries) {
        const int drawn = random.below(arena_.size);
        if (!is_wanted(drawn)) continue;
        --draws;
        if (node < 0 || values[drawn] * selection.detour_floor(node) > values[node] * selection.detour_floor(drawn))
            node = drawn;
    }
    if (node < 0) return false;
    for (int left = kick_size(arena_.size); left > 0; --left) {
        selection.insert(node);
        selection.hold(node);
        const auto near = arena_.neighbours(node);
        const auto next =
            std::find_if(near.begin(), near.end(), [&](int other) { return is_wanted(other) && random.chance(0.8); });
        if (next == near.end()) break;
        node = *next;
    }
    three_opt(selection.route);
    if (random.chance(0.5)) selection.trim_run();
    return selection.trim();
}

}  // namespace oig
