// The dual simplex iteration: steepest edge for the row (Forrest and Goldfarb 1992), and for the column a long step
// (Koberstein 2005) with the tolerance of Harris (1973).

#include <array>
#include <cmath>

#include "base/kernels.hpp"
#include "base/tolerances.hpp"
#include "lp/simplex.hpp"
#include "lp/tuning.hpp"

namespace oig {

Simplex::Outcome Simplex::iterate(long long iterations, double cutoff, bool may_refactor) {
    Outcome outcome = unfinished;
    const auto keep_weights = [&] {
        for (int row = 0; row < rows(); ++row) variables_[basic_[row]].weight = weights_[row];
    };
    bool inaccurate = false;
    for (long long done = 0; done < iterations && (done % 8 != 7 || !clock_.expired()); ++done) {
        if (may_refactor && (inaccurate || factor_.updates() >= SimplexTuning::updates_between_refactorings)) {
            keep_weights();
            refactor();
            compute_duals();
            compute_values();
        }
        const int row = choose_row();
        if (row < 0 || objective_ > cutoff) {
            outcome = row < 0 ? optimal : cut_off;
            break;
        }
        const bool to_upper = values_[row] > upper_[row];
        compute_pivot_row(row);
        const int entering =
            choose_column(to_upper ? 1.0 : -1.0, to_upper ? values_[row] - upper_[row] : lower_[row] - values_[row]);
        if (entering >= 0) solve_for_pivot(entering);
        // The pivot is computed twice, by row and by column. If they differ, or there is none, a fresh factor decides.
        inaccurate = entering < 0 || std::abs(pivot_column_[row] - pivot_row_[entering]) >
                                         tolerance::pivot_agreement * std::abs(pivot_row_[entering]);
        if (inaccurate && may_refactor && factor_.updates() > 0) continue;
        if (entering < 0) {
            multipliers = inverse_row_;
            for (double& multiplier : multipliers) multiplier *= to_upper ? 1.0 : -1.0;
            outcome = infeasible;
            break;
        }
        if (pivot_column_[row] * pivot_row_[entering] <= 0.0) break;
        flip_passed();
        pivot(row, entering, to_upper);
    }
    keep_weights();
    return outcome;
}

int Simplex::choose_row() const {
    return kernels::most_infeasible(values_.data(), lower_.data(), upper_.data(), weights_.data(),
                                    tolerance::primal_feasibility, rows());
}

void Simplex::compute_pivot_row(int row) {
    inverse_row_.assign(rows(), 0.0);
    inverse_row_[row] = 1.0;
    factor_.solve_transposed(inverse_row_);
    pivot_row_.assign(variables_.size(), 0.0);
    double weight = 0.0;
    for (int other = 0; other < rows(); ++other) {
        const double factor = inverse_row_[other];
        if (std::abs(factor) < tolerance::row_noise) continue;
        movable_rows_.scatter(other, factor, pivot_row_.data());
        pivot_row_[columns() + other] = -factor;
        weight += factor * factor;
    }
    weights_[row] = weight;
}

// Passes the breakpoints in groups, for as long as moving them to their other bounds leaves some of the `excess`.
int Simplex::choose_column(double direction, double excess) {
    kernels::flag_products(movers_.reset(count(variables_)), moves_.data(), pivot_row_.data(), direction,
                           tolerance::least_pivot, count(variables_));
    candidates_.resize(variables_.size());
    int size = 0;
    movers_.for_each([&](int variable) {
        candidates_[size] = {variable, std::abs(pivot_row_[variable]), moves_[variable] * reduced_costs_[variable]};
        ++size;
    });
    const auto first = candidates_.begin();
    const auto next_step = [&](int from, int to) {
        double step = infinity;
        for (int index = from; index < to; ++index)
            if (const Candidate& each = candidates_[index]; each.reduced_cost + dual_tolerance_ < step * each.rate)
                step = (each.reduced_cost + dual_tolerance_) / each.rate;
        return std::max(step, 0.0) * (1.0 + tolerance::rounding);
    };
    // Moves the candidates that this step reaches to the front, and takes what they absorb off `left`.
    const auto gather = [&](int from, int to, double step, double& left) {
        for (int index = from; index < to; ++index) {
            const Candidate each = candidates_[index];
            if (each.reduced_cost > step * each.rate) continue;
            left -= each.rate * (variables_[each.variable].upper - variables_[each.variable].lower);
            std::iter_swap(first + index, first + from);
            ++from;
        }
        return from;
    };

    int near = 0;
    double left = excess;
    for (double step = next_step(0, size); near < size && left > 0.0; step = 8.0 * step + dual_tolerance_)
        near = gather(near, size, step, left);
    if (left > tolerance::primal_feasibility) return -1;

    // The last group has the longest step, but a far larger pivot in an earlier one is safer.
    int best = -1;
    double best_rate = 0.0, largest = 0.0;
    left = excess;
    for (int from = 0; from < near && left > 0.0;) {
        const int to = gather(from, near, next_step(from, near), left);
        if (to == from) break;
        const Candidate& pick =
            *std::max_element(first + from, first + to, [](const auto& a, const auto& b) { return a.rate < b.rate; });
        largest = std::max(largest, pick.rate);
        if (pick.rate >= SimplexTuning::safe_pivot * std::min(largest, 1.0) || pick.rate > best_rate) {
            best = pick.variable;
            best_rate = pick.rate;
            passed_ = from;
        }
        from = to;
    }
    return best;
}

// The entering column, the change that the flips make, and the row's overlaps with all others for their weights.
void Simplex::solve_for_pivot(int entering) {
    pivot_column_.assign(rows(), 0.0);
    add_column_to(pivot_column_, entering, 1.0);
    if (passed_ > 0) scratch_.assign(rows(), 0.0);
    for (const Candidate& passed : std::span(candidates_).first(passed_)) {
        const Variable& variable = variables_[passed.variable];
        add_column_to(scratch_, passed.variable, moves_[passed.variable] * (variable.upper - variable.lower));
    }
    const std::array vectors{&pivot_column_, &inverse_row_, &scratch_};
    factor_.solve(std::span(vectors).first(passed_ > 0 ? 3 : 2));
}

void Simplex::flip_passed() {
    if (passed_ == 0) return;
    for (int index = 0; index < passed_; ++index) {
        const int flipped = candidates_[index].variable;
        Variable& variable = variables_[flipped];
        const double change = moves_[flipped] * (variable.upper - variable.lower);
        objective_ += reduced_costs_[flipped] * change;
        variable.at_upper = !variable.at_upper;
        moves_[flipped] = -moves_[flipped];
    }
    kernels::add_multiple(values_.data(), scratch_.data(), -1.0, rows());
}

void Simplex::pivot(int row, int entering, bool to_upper) {
    const int leaving = basic_[row];
    const double rate = pivot_column_[row];
    // The tolerance may have let in a reduced cost of the wrong sign, and the objective must not fall.
    if (moves_[entering] * reduced_costs_[entering] < 0.0) {
        costs_[entering] -= reduced_costs_[entering];
        reduced_costs_[entering] = 0.0;
    }
    const double dual_step = reduced_costs_[entering] / pivot_row_[entering];
    const double step = (values_[row] - (to_upper ? upper_[row] : lower_[row])) / rate;
    objective_ += reduced_costs_[entering] * step;
    kernels::add_multiple(reduced_costs_.data(), pivot_row_.data(), -dual_step, count(variables_));
    reduced_costs_[leaving] = -dual_step;
    kernels::add_multiple(values_.data(), pivot_column_.data(), -step, rows());

    const double weight = weights_[row] / (rate * rate);
    kernels::update_weights(weights_.data(), pivot_column_.data(), inverse_row_.data(), weight, -2.0 / rate,
                            SimplexTuning::least_weight, rows());
    weights_[row] = std::max(weight, SimplexTuning::least_weight);

    Variable &in = variables_[entering], &out = variables_[leaving];
    values_[row] = in.resting_value() + step;
    lower_[row] = in.lower;
    upper_[row] = in.upper;
    in.basic = true;
    moves_[entering] = 0.0;
    out.basic = false;
    out.at_upper = to_upper;
    moves_[leaving] = out.lower == out.upper ? 0.0 : to_upper ? -1.0 : 1.0;
    basic_[row] = entering;
    factor_.update(row, pivot_column_);
}

}  // namespace oig
