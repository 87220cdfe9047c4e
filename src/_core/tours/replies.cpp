#include "tours/replies.hpp"

#include <cmath>

#include "base/tune.hpp"
#include "tours/population.hpp"

namespace oig {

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
        if (const double value = value_of(tour, values); value > best.value) best = {std::move(tour), value}, best_index = index;
    };
    // Next to a far larger lost prize a score is mostly rounding, and only a fresh sum ranks the tours.
    if (*std::max_element(losses.begin(), losses.end()) > 1e4 * std::max(best.value, scores[best_index]))
        for (int index = 0; index < pool.size(); ++index) consider(index);

    const auto goes_on = [&] { return best.value < target && !clock.expired(); };
    for (int rank = 0; rank < std::min(repairs, count(leaders)) && goes_on(); ++rank)
        consider(repair(leaders[rank], values, best.value, 0));

    if (TUNE("GA", 1) && kicks >= TUNE("GAFROM", 200) && searching_ && goes_on()) {
        consider(store(search_.improve(best.tour, values, 50, target).tour));
        const int size = std::clamp(static_cast<int>(kicks / TUNE("PERMEMBER", 100)), 6, 40);
        Population population(arena, values, search_);
        for (int index : goes_on() ? varied(std::lround(size * TUNE("FROMPOOL", 0.5))) : std::vector<int>{})
            if (population.best().value < target) population.add(pool.tour(index), TUNE("POOLKICKS", 10), target);
        for (int tries = 0; tries < size && population.size() < size && population.best().value < target && goes_on(); ++tries)
            population.add(random_start(), TUNE("FRESHKICKS", 40), target);
        int idle = 0;
        while (population.effort() < kicks * TUNE("GAMAX", 1.5) && idle < TUNE("GAIDLE", 4) && population.best().value < target && goes_on())
            idle = population.breed(target) ? 0 : idle + 1;
        if (population.size() > 0) consider(store(population.best().tour));
        if (TUNE("KEEPALL", 1)) for (const Reply& member : population.members()) if (member.value > 0.99 * best.value) store(member.tour);
        kicks = 0;
    }
    // Runs of growing length, in turn from the best tour and from another, which may lie in a better region.
    const int longest = static_cast<int>(TUNE("LONGEST", 4)) * arena.size;
    for (int run = 0, length = 25; kicks > 0 && searching_ && goes_on(); ++run, length = std::min(2 * length, longest)) {
        const bool afresh = run % 2 == 1 && length == longest && search_.random.chance(TUNE("FRESH", 0.6));
        const int start = run % 2 == 1 ? leaders[search_.random.below(count(leaders))] : best_index;
        const Reply found = search_.improve(afresh ? random_start() : pool.tour(start), values, std::min(length, kicks), target);
        kicks -= length;
        if (found.value > best.value || length == longest) consider(store(found.tour));
    }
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

// Tours that stand high in the last scores and differ from each other.
std::vector<int> Replies::varied(int most) const {
    std::vector<int> chosen;
    const int words = words_for(arena.size);
    for (int index : pool.leaders(TUNE("VARIEDFROM", 2000))) {
        const Word* own = pool.ranks(index);
        const auto resembles = [&](int other) {
            int differing = 0, shared = 0;
            for (int word = 0; word < words; ++word) {
                differing += std::popcount(own[word] ^ pool.ranks(other)[word]);
                shared += std::popcount(own[word] & pool.ranks(other)[word]);
            }
            return differing < TUNE("APART", 0.15) * shared;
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
        if (arena.reachable(node) && std::find(tour.begin(), tour.end(), node) == tour.end()) tour.insert(tour.begin() + 1, node);
    }
    return tour;
}

void Replies::keep(const Tour& tour) { pool.pin(pool.add(tour)); }

int Replies::store(const Tour& tour) { return pool.add(search_.pad(tour)); }

}  // namespace oig
