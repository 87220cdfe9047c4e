#include "tours/replies.hpp"

#include "tours/population.hpp"

namespace oig {
namespace {

constexpr int least_kicks_to_breed = 200, kicks_before_breeding = 50, pool_founder_kicks = 10;
constexpr int most_idle_generations = 4;

// Founders come from so many of the best tours, and differ from each other in this share of their nodes.
constexpr int eligible_founders = 2000;
constexpr double least_difference = 0.15;

}  // namespace

Replies::Replies(const Arena& map, Clock& timer, std::uint64_t seed, bool searching)
    : pool(map), arena(map), clock(timer), search_(map, timer, seed), searching_(searching) {
    keep(arena.shortest_tour());
}

Reply Replies::find(const Numbers& interdicted, double target, int repairs, int kicks) {
    const Numbers values = arena.values_under(interdicted);
    Numbers losses(arena.size);
    for (int node = 0; node < arena.size; ++node) losses[node] = arena.prizes[node] * interdicted[node];
    const Numbers& scores = pool.score(losses);
    const std::vector<int> leaders = pool.leaders(std::max(1, repairs));

    int best_index = leaders[0];
    Reply best{pool.tour(best_index), value_of(pool.tour(best_index), values)};
    const auto consider = [&](int index) {
        if (index < 0) return;
        Tour tour = pool.tour(index);
        if (const double value = value_of(tour, values); value > best.value)
            best = {std::move(tour), value}, best_index = index;
    };
    // Next to a far larger lost prize a score is mostly rounding, and only a fresh sum ranks the tours.
    if (*std::max_element(losses.begin(), losses.end()) > 1e4 * std::max(best.value, scores[best_index]))
        for (int index = 0; index < pool.size(); ++index) consider(index);

    const auto goes_on = [&] { return best.value < target && !clock.expired(); };
    for (int rank = 0; rank < std::min(repairs, count(leaders)) && goes_on(); ++rank)
        consider(repair(leaders[rank], values, best.value, 0));

    const bool breeds = kicks >= least_kicks_to_breed;
    if (kicks > 0 && searching_ && goes_on())
        consider(store(search_.improve(best.tour, values, breeds ? kicks_before_breeding : kicks, target).tour));
    if (breeds && searching_ && goes_on()) consider(store(evolve(values, target, kicks).tour));
    pool.mark_useful(best_index);
    return best;
}

int Replies::repair(int index, const Numbers& values, double least, int kicks) {
    if (!searching_) return -1;
    const Reply found = search_.improve(pool.tour(index), values, kicks, infinity);
    return found.value >= least ? store(found.tour) : -1;
}

Reply Replies::adopt(const Tour& start, const Numbers& values, int kicks) {
    if (!searching_) return {};
    Reply found = search_.improve(start, values, kicks, infinity, std::nullopt);
    store(found.tour);
    return found;
}

// Half of the founders are the pool's, and half are new, so that a region which the pool lacks gets its chance.
Reply Replies::evolve(const Numbers& values, double target, int kicks) {
    // A founder needs kicks in proportion to the map before it is worth breeding from.
    const int fresh_kicks = std::max(40, arena.size / 4);
    const int size = std::clamp(kicks / (2 * fresh_kicks), 4, 80);
    Population population(arena, values, search_);
    const auto goes_on = [&] { return population.best().value < target && !clock.expired(); };
    for (int index : varied(size / 2))
        if (population.size() == 0 || goes_on()) population.add(pool.tour(index), pool_founder_kicks, target);
    for (int missing = size - population.size(); missing > 0 && goes_on(); --missing)
        population.add(random_start(), fresh_kicks, target);
    for (int idle = 0; idle < most_idle_generations && population.effort() < kicks * 2 && goes_on();)
        idle = population.breed(target) ? 0 : idle + 1;
    for (const Reply& member : population.members())
        if (member.value > 0.99 * population.best().value) store(member.tour);
    return search_.improve(population.best().tour, values, kicks / 20, target);
}

// Tours that stand high in the last scores and differ from each other.
std::vector<int> Replies::varied(int most) const {
    std::vector<int> chosen;
    const int words = words_for(arena.size);
    for (int index : pool.leaders(eligible_founders)) {
        const Word* own = pool.ranks(index);
        const auto resembles = [&](int other) {
            int differing = 0, shared = 0;
            for (int word = 0; word < words; ++word) {
                differing += std::popcount(own[word] ^ pool.ranks(other)[word]);
                shared += std::popcount(own[word] & pool.ranks(other)[word]);
            }
            return differing < least_difference * shared;
        };
        if (std::none_of(chosen.begin(), chosen.end(), resembles)) chosen.push_back(index);
        if (count(chosen) >= most) break;
    }
    return chosen;
}

// The shortest tour, pulled towards a few random nodes.
Tour Replies::random_start() {
    Tour tour = arena.shortest_tour();
    for (int draw = 0; draw < 3; ++draw) {
        const int node = search_.random.below(arena.size);
        if (arena.reachable(node) && std::find(tour.begin(), tour.end(), node) == tour.end())
            tour.insert(tour.begin() + 1, node);
    }
    return tour;
}

void Replies::keep(const Tour& tour) { pool.pin(pool.add(tour)); }

int Replies::store(const Tour& tour) { return pool.add(search_.pad(tour)); }

}  // namespace oig
