#include "leader/cover_lp.hpp"

#include <cassert>
#include <cmath>

#include "base/kernels.hpp"
#include "base/random.hpp"
#include "base/tolerances.hpp"
#include "leader/tuning.hpp"

namespace oig {

void CoverLp::reset(const Numbers& costs) {
    columns_ = count(costs);
    rows_ = 0;
    objective_ = 0.0;
    costs_ = reduced_costs_ = costs;
    for (int column = 0; column < columns_; ++column)
        reduced_costs_[column] *= 1.0 + CoverTuning::perturbation * static_cast<double>(mix(column + 1) % 1024);
    const std::size_t entries = static_cast<std::size_t>(CoverTuning::most_rows) * columns_;
    if (tableau_.size() < entries) {
        tableau_.resize(entries);
        original_.resize(entries);
    }
    values_.assign(columns_, 0.0);
    basic_.clear();
    nonbasic_.resize(columns_);
    std::iota(nonbasic_.begin(), nonbasic_.end(), 0);
    place_of_ = nonbasic_;
}

void CoverLp::add_row(const double* coefficients) {
    assert(rows_ < CoverTuning::most_rows);
    std::copy_n(coefficients, columns_, original_.data() + static_cast<std::size_t>(rows_) * columns_);
    double* added = line(rows_);
    for (int place = 0; place < columns_; ++place)
        added[place] = nonbasic_[place] < columns_ ? coefficients[nonbasic_[place]] : 0.0;
    for (int row = 0; row < rows_; ++row)
        if (basic_[row] < columns_ && coefficients[basic_[row]] != 0.0)
            kernels::add_multiple(added, line(row), coefficients[basic_[row]], columns_);
    values_.push_back(std::inner_product(coefficients, coefficients + columns_, values_.begin(), -1.0));
    basic_.push_back(columns_ + rows_);
    place_of_.push_back(-1 - rows_);
    ++rows_;
}

int CoverLp::leaving_row() {
    int worst = -1;
    double most = tolerance::lp_noise;
    for (int row = 0; row < rows_; ++row) {
        const double value = values_[basic_[row]];
        const double excess = basic_[row] < columns_ ? std::max(-value, value - 1.0) : -value;
        if (excess > most) {
            most = excess;
            worst = row;
        }
    }
    return worst;
}

void CoverLp::solve(double ceiling) {
    for (int pivots = 0; pivots < CoverTuning::most_pivots && objective_ <= ceiling; ++pivots) {
        const int row = leaving_row();
        if (row < 0) return;
        const bool rises = values_[basic_[row]] < 0.0;
        const double* rates = line(row);
        int best = -1;
        double best_reduced_cost = 1.0, best_rate = 0.0;
        for (int place = 0; place < columns_; ++place) {
            // A nonbasic variable is at 0 and can rise, or at 1 and can fall.
            const double direction = 1.0 - 2.0 * values_[nonbasic_[place]];
            const double rate = rates[place] * (rises ? direction : -direction),
                         reduced_cost = reduced_costs_[place] * direction;
            if (rate > tolerance::lp_noise && reduced_cost * best_rate < best_reduced_cost * rate) {
                best = place;
                best_reduced_cost = std::max(reduced_cost, 0.0);
                best_rate = rate;
            }
        }
        if (best < 0) return;
        pivot(row, best, rises ? 0.0 : 1.0);
    }
}

void CoverLp::pivot(int row, int place, double bound) {
    const int leaving = basic_[row], entering = nonbasic_[place];
    double* pivot_line = line(row);
    const double rate = pivot_line[place], step = (bound - values_[leaving]) / rate;
    objective_ += reduced_costs_[place] * step;
    values_[entering] += step;
    values_[leaving] = bound;

    for (int other = 0; other < columns_; ++other) pivot_line[other] *= -1.0 / rate;
    pivot_line[place] = 1.0 / rate;
    const auto substitute = [&](double* target) {
        const double factor = target[place];
        target[place] = 0.0;
        if (factor != 0.0) kernels::add_multiple(target, pivot_line, factor, columns_);
    };
    for (int other = 0; other < rows_; ++other) {
        if (other == row) continue;
        values_[basic_[other]] += line(other)[place] * step;
        substitute(line(other));
    }
    substitute(reduced_costs_.data());
    basic_[row] = entering;
    place_of_[entering] = -1 - row;
    nonbasic_[place] = leaving;
    place_of_[leaving] = place;
}

double CoverLp::multiplier(int row) const {
    const int place = place_of_[columns_ + row];
    return place >= 0 && reduced_costs_[place] > 0.0 ? reduced_costs_[place] : 0.0;
}

double CoverLp::bound(Numbers& reduced_costs) const {
    reduced_costs = costs_;
    double total = 0.0;
    for (int row = 0; row < rows_; ++row) {
        const double weight = multiplier(row);
        if (weight == 0.0) continue;
        total += weight;
        kernels::add_multiple(reduced_costs.data(), original_.data() + static_cast<std::size_t>(row) * columns_,
                              -weight, columns_);
    }
    total *= 1.0 - tolerance::rounding;
    for (double cost : reduced_costs) total += std::min(cost, 0.0);
    return total;
}

}  // namespace oig
