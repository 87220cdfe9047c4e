#include "lp/certifier.hpp"

#include <cassert>
#include <cmath>

#include "base/tolerances.hpp"

namespace oig {

void Certifier::add_rows(const Sparse& added, const Numbers& right_sides, bool equations) {
    matrix_.add_rows(added);
    right_sides_.insert(right_sides_.end(), right_sides.begin(), right_sides.end());
    is_equation_.resize(rows(), equations);
}

void Certifier::add_columns(const Sparse& added, const Numbers& costs) {
    matrix_.add_columns(added);
    costs_.insert(costs_.end(), costs.begin(), costs.end());
}

void Certifier::drop_rows(const std::vector<int>& indices) {
    matrix_.drop_rows(indices);
    erase_at(right_sides_, indices);
    erase_at(is_equation_, indices);
}

void Certifier::drop_columns(const std::vector<int>& indices) {
    matrix_.drop_columns(indices);
    erase_at(costs_, indices);
}

double Certifier::bound(double* multipliers, const double* lower, const double* upper, bool ray,
                        double* reduced_costs) {
    for (int column = 0; column < columns(); ++column) reduced_costs[column] = ray ? 0.0 : costs_[column];
    double total = 0.0, magnitude = 0.0;
    const auto add = [&](double term) {
        total += term;
        magnitude += std::abs(term);
    };
    for (int index = 0; index < rows(); ++index) {
        double& multiplier = multipliers[index];
        if (!std::isfinite(multiplier) || (multiplier < 0.0 && !is_equation_[index])) multiplier = 0.0;
        if (multiplier == 0.0) continue;
        add(multiplier * right_sides_[index]);
        magnitude += std::abs(multiplier);
        matrix_.rows().scatter(index, -multiplier, reduced_costs);
    }
    for (int column = 0; column < columns(); ++column) {
        assert(std::isfinite(lower[column]) && std::isfinite(upper[column]));
        add(reduced_costs[column] * (reduced_costs[column] > 0.0 ? lower[column] : upper[column]));
    }
    // The sums themselves are rounded.
    return total - tolerance::certificate * magnitude;
}

}  // namespace oig
