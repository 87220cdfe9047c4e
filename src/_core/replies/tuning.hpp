#pragma once

namespace oig {

struct RepliesTuning {
    // The pool holds so many replies, and on a large map so many entries of a reply and a node.
    static constexpr int most_replies = 20'000;
    static constexpr int most_entries = 10'000'000;

    // A search with so many kicks breeds, after it has spent a few on the best known reply alone.
    static constexpr int least_kicks_to_breed = 200;
    static constexpr int kicks_before_breeding = 50;

    // The best replies are often all alike, while one through another region would gain more from a repair. So a search
    // first repairs varied ones, one for so many of its kicks. They differ in this share of their nodes.
    static constexpr int kicks_per_varied = 12;
    static constexpr int most_varied = 30;
    static constexpr int varied_kicks = 4;
    static constexpr double least_difference = 0.35;

    // Next to a lost prize this many times larger, a score is mostly rounding.
    static constexpr double drowning_ratio = 1e4;
};

}  // namespace oig
