#pragma once
#include <algorithm>

// The tuning of the leader's search. None of it bears on a proof.
namespace oig {

struct EnumerationTuning {
    // With fewer picks left, the tests on single replies close a subgame sooner than an LP does.
    static constexpr int least_picks_for_lp = 4;

    // So many replies are adapted to a would-be incumbent.
    static constexpr int repaired_challengers = 24;

    // While picks remain, a would-be incumbent is about to be beaten again, and gets this fraction of the kicks.
    static constexpr int passing_effort_divisor = 4;

    // Separation runs only where the LP leaves less than this share of the budget, since elsewhere it closes nothing.
    // The more picks are left, the larger is the subtree that it can spare. Without a kick, a repair finds little.
    static constexpr double widest_margin = 0.3;
    static constexpr double rounds_per_pick = 0.5;
    static constexpr int separated_replies = 3;
    static constexpr int separation_kicks = 1;
    static constexpr int picks_with_double_kicks = 5;  // Or fewer, since they have few rounds.

    // How many threats a subgame keeps.
    static constexpr int threats_for_last_pick = 64;
    static constexpr int threats_per_pick = 70;
};

struct CoverTuning {
    static constexpr int first_rows = 16;
    static constexpr int rows_per_round = 8;
    static constexpr int most_rounds = 100;
    static constexpr int most_pivots = 300;

    // A row is added if the point leaves this share of its need untaken, or of so many typical picks if that is less.
    static constexpr double least_shortfall = 0.02;
    static constexpr double shortfall_picks = 3.0;

    // Slack rows leave the LP once they are so many. A child keeps those with a surplus below this many typical picks.
    static constexpr int most_slack_rows = 24;
    static constexpr double kept_surplus = 0.3;

    // Rounding builds up in a tableau that is handed down.
    static constexpr int pivots_between_resets = 3000;

    // Steepness is computed only for the rows that are this share as far outside their bounds as the worst.
    static constexpr double priced_share = 0.5;

    // Pivoting stops this far past the budget, which leaves the recomputed bound room for its rounding.
    static constexpr double overshoot = 1e-4;

    // The column that keeps the LP feasible costs so many budgets.
    static constexpr double surrender_budgets = 100.0;

    // Equal costs tie in every ratio test, and ties can cycle. So they differ by up to 1024 of these shares.
    static constexpr double perturbation = 1e-8;
};

struct PickingTuning {
    // With so many picks left, the most promising nodes get a few trial pivots each way. Each way counts as using up
    // at least this share of the node's cost.
    static constexpr int least_picks_for_trials = 6;
    static constexpr int trials = 8;
    static constexpr int trial_pivots = 12;
    static constexpr double least_rise = 0.005;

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
