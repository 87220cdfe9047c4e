#pragma once

namespace oig {

struct SimplexTuning {
    static constexpr int updates_between_refactorings = 50;

    // No row of the follower's LP exceeds its right side by this much, so the bound only serves to box its activity.
    static constexpr double activity_range = 1e6;

    // Most edges cost nothing and would tie in every ratio test, so costs are perturbed by this share of the largest.
    // The duals that are handed out are those of the true costs.
    static constexpr double coarse_perturbation = 1e-6;
    static constexpr double fine_perturbation = 1e-12;

    // So many iterations, and so many more for each variable, mean that it stalls.
    static constexpr long long patience = 1000;
    static constexpr long long patience_per_variable = 20;

    // In the ratio test, a pivot of this size, or of this share of the largest, is safe.
    static constexpr double safe_pivot = 0.1;

    // The factorisation looks at so many lines for a pivot, which must be this share of the largest in its column.
    static constexpr int lines_searched = 3;
    static constexpr double least_pivot_share = 0.05;

    // No steepest-edge weight falls below this.
    static constexpr double least_weight = 1e-4;
};

}  // namespace oig
