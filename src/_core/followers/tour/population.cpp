#include "followers/tour/population.hpp"

#include <cmath>

#include "base/tolerances.hpp"
#include "followers/tour/tuning.hpp"

namespace oig {

double Population::rate() const {
    return network_.limit > 0.0 ? BreedingTuning::length_worth * best_.value / network_.limit : 0.0;
}

bool Population::is_new(const Reply& reply) const {
    return std::none_of(members_.begin(), members_.end(), [&](const Reply& member) {
        return std::abs(member.value - reply.value) <= tolerance::rounding * reply.value &&
               std::abs(member.length - reply.length) <= tolerance::rounding * reply.length;
    });
}

void Population::add(const Tour& start, int kicks, double target) {
    Reply found = search_.improve(start, values_, kicks, target);
    effort_ += 1 + kicks;
    if (found.value > best_.value) best_ = found;
    if (is_new(found)) members_.push_back(std::move(found));
}

bool Population::breed(double target) {
    for (int index = 1; index < size(); ++index) std::swap(members_[index], members_[search_.random.below(index + 1)]);
    bool improved = false;
    for (int index = 0; index < size() && best_.value < target; ++index)
        improved |= cross(index, (index + 1) % size(), target);
    return improved;
}

bool Population::cross(int base, int donor, double target) {
    Reply& member = members_[base];
    const auto& trails = crossover_.split(member.nodes, members_[donor].nodes, values_, search_.random);
    bool improved = false;
    ++effort_;
    for (const Choice& choice : promising(trails, network_.limit - member.length)) {
        const Tour child = crossover_.child(choice);
        Reply found = search_.improve(child, values_, BreedingTuning::child_kicks, target, crossover_.new_edges(child));
        effort_ += 1 + BreedingTuning::child_kicks;
        if (found.value > best_.value) best_ = found;
        if (score(found) > score(member) && is_new(found)) {
            member = std::move(found);
            improved = true;
        }
    }
    return improved;
}

// Sets of trails that gain much and together leave the length about as it was: each trail, with its best partner.
std::vector<Population::Choice> Population::promising(const std::vector<Crossover::Trail>& trails, double slack) {
    const int size = count(trails);
    if (size < 2) return {};
    const auto gain = [&](double value, double length) {
        return value + rate() * (slack - length) *
                           (length > slack ? BreedingTuning::excess_factor : BreedingTuning::spare_factor);
    };
    std::vector<Choice> choices;
    Numbers gains;
    for (int first = 0; first < size; ++first) {
        Choice choice(size, 0);
        choice[first] = 1;
        Crossover::Trail sum = trails[first];
        for (int taken = 1; taken < std::min<int>(size - 1, BreedingTuning::most_trails); ++taken) {
            int best = -1;
            double most = gain(sum.value, sum.length);
            for (int other = 0; other < size; ++other)
                if (const double own = gain(sum.value + trails[other].value, sum.length + trails[other].length);
                    !choice[other] && own > most) {
                    best = other;
                    most = own;
                }
            if (best < 0) break;
            choice[best] = 1;
            sum.value += trails[best].value;
            sum.length += trails[best].length;
        }
        if (std::find(choices.begin(), choices.end(), choice) != choices.end()) continue;
        choices.push_back(std::move(choice));
        gains.push_back(gain(sum.value, sum.length));
    }
    std::vector<Choice> best;
    for (int index : by_decreasing(count(choices), [&](int other) { return gains[other]; }))
        if (count(best) < BreedingTuning::children) best.push_back(std::move(choices[index]));
    return best;
}

}  // namespace oig
