#pragma once

namespace oig {

struct RepliesTuning {
    // The pool holds so many replies, and on a large map so many entries of a reply and a node.
    static constexpr int most_replies = 20'000;
    static constexpr int most_entries = 10'000'000;

    // A search with so many kicks breeds, after it has spent a few on the best known reply alone.
    static constexpr int least_kicks_to_breed = 200;
    static constexpr int kicks_before_breeding = 50;

    // Varied replies come from so many of the best, and differ from each other in this share of their nodes.
    static constexpr int eligible_for_variety = 2000;
    static constexpr double least_difference = 0.15;

    // Next to a lost prize this many times larger, a score is mostly rounding.
    static constexpr double drowning_ratio = 1e4;
};

}  // namespace oig
