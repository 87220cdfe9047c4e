#pragma once

// The tuning of the leader's search. None of it bears on a proof.
namespace oig {

struct EnumerationTuning {
    // With fewer picks left, the tests on single replies close a subgame sooner than an LP does.
    static constexpr int least_picks_for_lp = 4;

    // So many of the greatest threats are adapted to each new pick, and so many replies to a would-be incumbent.
    static constexpr int repaired_threats = 4;
    static constexpr int repaired_challengers = 24;

    // While picks remain, a would-be incumbent is about to be beaten again, and gets this fraction of the kicks.
    static constexpr int passing_effort_divisor = 4;

    // Separation runs only where the LP leaves less than this share of the budget, since elsewhere it closes nothing.
    static constexpr double widest_margin = 0.3;
    static constexpr int separation_rounds = 3;
    static constexpr int separated_replies = 3;
    static constexpr int separation_kicks = 3;
    static constexpr int least_picks_for_kicks = 6;

    static constexpr int threats_kept(int picks) {
        return picks <= 1 ? 64 : picks == 2 ? 200 : 100 * (picks < 4 ? 4 : picks);
    }
};

struct CoverTuning {
    static constexpr int most_rows = 96;
    static constexpr int first_rows = 16;
    static constexpr int rows_per_round = 8;
    static constexpr int most_pivots = 300;

    // A row is added if the point leaves this share of its need untaken.
    static constexpr double least_shortfall = 0.02;

    // Pivoting stops this far past the budget, which leaves the recomputed bound room for its rounding.
    static constexpr double overshoot = 1e-4;

    // Equal costs tie in every ratio test, and ties can cycle. So they differ by up to 1024 of these shares.
    static constexpr double perturbation = 1e-8;
};

struct PickingTuning {
    // Prizes count as tied if the median is this near to one of the largest.
    static constexpr double tying_ratio = 0.75;

    // A pick spends this share of its cost even where the LP has seen no effect of it.
    static constexpr double least_effect = 0.2;

    // The pseudo-costs start as if a move by this distance had gained so much.
    static constexpr double first_gain = 0.05;
    static constexpr double first_distance = 0.1;

    // A threat counts towards a node's frequency if it has this share of the greatest need.
    static constexpr double great_need = 0.7;
};

}  // namespace oig
