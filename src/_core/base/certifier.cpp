#include "base/certifier.hpp"

#include <cmath>

namespace oig {

void Certifier::add_rows(const Sparse& rows, const Numbers& right_sides, bool equations) {
    for (int index = 0; index < rows.size(); ++index) {
        Row& row = rows_.emplace_back(Row{{}, right_sides[index], equations});
        for (int at = rows.starts[index]; at < rows.starts[index + 1]; ++at)
            row.entries.push_back({rows.indices[at], rows.values[at]});
    }
}

void Certifier::add_columns(const Sparse& entries, const Numbers& costs) {
    for (int index = 0; index < entries.size(); ++index) {
        for (int at = entries.starts[index]; at < entries.starts[index + 1]; ++at)
            rows_[entries.indices[at]].entries.push_back({columns(), entries.values[at]});
        costs_.push_back(costs[index]);
    }
}

void Certifier::drop_columns(const std::vector<int>& indices) {
    std::vector<int> renumbered(columns(), 0);
    for (int index : indices) renumbered[index] = -1;
    int kept = 0;
    for (int& number : renumbered) number = number < 0 ? -1 : kept++;
    erase_at(costs_, indices);
    for (Row& row : rows_) {
        for (Entry& entry : row.entries) entry.column = renumbered[entry.column];
        std::erase_if(row.entries, [](const Entry& entry) { return entry.column < 0; });
    }
}

double Certifier::bound(double* multipliers, const double* lower, const double* upper, bool ray,
                        double* reduced_costs) const {
    for (int column = 0; column < columns(); ++column) reduced_costs[column] = ray ? 0.0 : costs_[column];
    double total = 0.0, magnitude = 0.0;
    const auto add = [&](double term) { total += term, magnitude += std::abs(term); };
    for (int index = 0; index < rows(); ++index) {
        const Row& row = rows_[index];
        double& multiplier = multipliers[index];
        if (!std::isfinite(multiplier) || (multiplier < 0.0 && !row.equation)) multiplier = 0.0;
        if (multiplier == 0.0) continue;
        add(multiplier * row.right_side);
        magnitude += std::abs(multiplier);
        for (const Entry& entry : row.entries) reduced_costs[entry.column] -= multiplier * entry.value;
    }
    for (int column = 0; column < columns(); ++column)
        add(reduced_costs[column] * (reduced_costs[column] > 0.0 ? lower[column] : upper[column]));
    // The sums themselves are rounded.
    return total - 1e-14 * magnitude;
}

}  // namespace oig
