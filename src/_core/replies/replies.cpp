#include "replies/replies.hpp"

#include <cassert>

#include "replies/tuning.hpp"

namespace oig {

Replies::Replies(Oracle& oracle, Numbers prizes, const Clock& timer, bool searching)
    : pool(std::move(prizes)), clock(timer), oracle_(oracle), searching_(searching) {
    keep(oracle.simplest());
}

Replies::Found Replies::find(const Numbers& values, double target, int repairs, int kicks) {
    assert(values.size() == pool.prizes.size());
    Numbers losses(values.size());
    for (int node = 0; node < count(values); ++node) losses[node] = pool.prizes[node] - values[node];
    const Numbers& scores = pool.score(losses);
    const std::vector<int> ranking = pool.best_scored(std::max(1, repairs));

    Found best;
    const auto consider = [&](int index) {
        if (index < 0) return;
        if (const double value = pool.value(index, values); value > best.value) best = {index, value};
    };
    consider(ranking[0]);
    const double largest_loss = *std::max_element(losses.begin(), losses.end());
    if (largest_loss > RepliesTuning::drowning_ratio * std::max(best.value, scores[best.index]))
        for (int index = 0; index < pool.size(); ++index) consider(index);

    const auto goes_on = [&] { return searching_ && best.value < target && !clock.expired(); };
    for (int place = 0; place < std::min(repairs, count(ranking)) && goes_on(); ++place)
        consider(repair(ranking[place], values, best.value, 0));

    if (const int most = std::min(kicks / RepliesTuning::kicks_per_varied, RepliesTuning::most_varied);
        most > 1 && goes_on())
        for (int index : pool.varied(most))
            if (goes_on()) consider(repair(index, values, pool.value(index, values), RepliesTuning::varied_kicks));

    const bool breeds = kicks >= RepliesTuning::least_kicks_to_breed;
    if (kicks > 0 && goes_on()) {
        const int own_kicks = breeds ? RepliesTuning::kicks_before_breeding : kicks;
        consider(add(oracle_.repair(pool.reply(best.index, values), values, own_kicks, target)));
    }
    if (breeds && goes_on()) {
        int last = -1;
        for (const Reply& reply : oracle_.breed(pool, values, kicks, target)) last = add(reply);
        consider(last);
    }
    pool.mark_useful(best.index);
    return best;
}

int Replies::repair(int index, const Numbers& values, double least, int kicks) {
    if (!searching_) return -1;
    const Reply found = oracle_.repair(pool.reply(index, values), values, kicks, infinity);
    return found.value >= least ? add(found) : -1;
}

int Replies::add(const Reply& reply) {
    Reply padded = oracle_.pad(reply, pool.prizes);
    padded.length = oracle_.length(padded);
    return pool.add(padded);
}

void Replies::keep(Reply reply) {
    reply.length = oracle_.length(reply);
    pool.pin(pool.add(reply));
}

}  // namespace oig
