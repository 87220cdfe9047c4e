// The simplex's model, and all that it recomputes from a basis.

#include <array>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "base/random.hpp"
#include "base/tolerances.hpp"
#include "lp/simplex.hpp"
#include "lp/tuning.hpp"

namespace oig {

void Simplex::add_columns(const Sparse& entries, const Numbers& costs, const Numbers& lower, const Numbers& upper) {
    std::vector<Variable> added;
    for (int index = 0; index < count(costs); ++index) {
        added.push_back({costs[index], lower[index], upper[index], 1.0 + Random(++columns_made_).unit()});
        cost_scale_ = std::max(cost_scale_, std::abs(costs[index]));
    }
    variables_.insert(variables_.begin() + columns(), added.begin(), added.end());
    for (int& variable : basic_) variable += variable >= columns() ? count(added) : 0;
    matrix_.add_columns(entries);
}

void Simplex::add_rows(const Sparse& entries, const Numbers& right_sides, bool equations) {
    for (double side : right_sides)
        variables_.push_back({0.0, side, equations ? side : side + SimplexTuning::activity_range, 0.0, 0.0, true});
    matrix_.add_rows(entries);
    factored_ = false;
}

void Simplex::drop_columns(const std::vector<int>& nonbasic_columns) {
    erase_at(variables_, nonbasic_columns);
    matrix_.drop_columns(nonbasic_columns);
    factored_ = false;
}

void Simplex::drop_rows(const std::vector<int>& basic_rows) {
    std::vector<int> activities = basic_rows;
    for (int& activity : activities) activity += columns();
    erase_at(variables_, activities);
    matrix_.drop_rows(basic_rows);
    factored_ = false;
}

void Simplex::set_bounds(int column, double lower, double upper) {
    variables_[column].lower = lower;
    variables_[column].upper = upper;
}

Simplex::Outcome Simplex::solve(double cutoff) {
    const long long patience = SimplexTuning::patience + SimplexTuning::patience_per_variable * count(variables_);
    prepare(SimplexTuning::coarse_perturbation);
    Outcome outcome = iterate(patience, cutoff, true);
    if (outcome == unfinished && !clock_.expired()) {
        restart();
        prepare(SimplexTuning::coarse_perturbation);
        outcome = iterate(patience, cutoff, true);
    }
    if (outcome != infeasible && true_dual_infeasibility() > 100 * SimplexTuning::fine_perturbation * cost_scale_ &&
        outcome == optimal) {
        prepare(SimplexTuning::fine_perturbation);
        if (iterate(rows(), infinity, true) != optimal) {
            prepare(SimplexTuning::coarse_perturbation);
            outcome = iterate(patience, cutoff, true);
        }
        if (outcome != infeasible) true_dual_infeasibility();
    }
    return outcome;
}

double Simplex::probe(int iterations, double cutoff) {
    if (factor_.updates() > iterations) factored_ = false;
    prepare(SimplexTuning::coarse_perturbation);
    const std::vector<Variable> variables = variables_;
    const std::vector<int> basic = basic_;
    const int updates = factor_.updates();
    const Outcome outcome = iterate(iterations, cutoff, false);
    variables_ = variables;
    basic_ = basic;
    factor_.rewind(updates);
    return outcome == infeasible || outcome == cut_off ? infinity : objective_;
}

Numbers Simplex::point() const {
    Numbers point(columns());
    for (int column = 0; column < columns(); ++column) point[column] = variables_[column].resting_value();
    for (int row = 0; row < count(basic_); ++row)
        if (basic_[row] < columns()) point[basic_[row]] = values_[row];
    return point;
}

void Simplex::restart() {
    for (int index = 0; index < count(variables_); ++index) {
        variables_[index].basic = index >= columns();
        variables_[index].weight = 1.0;
    }
    factored_ = false;
}

void Simplex::refactor() {
    basic_.clear();
    for (int index = 0; index < count(variables_); ++index)
        if (std::exchange(variables_[index].basic, false)) basic_.push_back(index);
    if (count(basic_) != rows()) throw std::logic_error("a basic column or a nonbasic row was dropped");
    factor_.build(matrix_.columns(), basic_);
    factored_ = true;
    const bool all_activities = basic_.empty() || *std::min_element(basic_.begin(), basic_.end()) >= columns();
    weights_.resize(rows());
    for (int row = 0; row < rows(); ++row) {
        Variable& variable = variables_[basic_[row]];
        variable.basic = true;
        if (variable.weight == 0.0 && (all_activities || clock_.expired())) variable.weight = 1.0;
        if (variable.weight == 0.0) {
            scratch_.assign(rows(), 0.0);
            scratch_[row] = 1.0;
            factor_.solve_transposed(scratch_);
            variable.weight = std::inner_product(scratch_.begin(), scratch_.end(), scratch_.begin(), 0.0);
        }
        weights_[row] = variable.weight;
    }
}

void Simplex::prepare(double perturbation) {
    if (!factored_) refactor();
    for (int row = 0; row < rows(); ++row) weights_[row] = variables_[basic_[row]].weight;
    costs_.clear();
    for (const Variable& variable : variables_)
        costs_.push_back(variable.cost + perturbation * cost_scale_ * variable.jitter);
    dual_tolerance_ = perturbation * cost_scale_ / 100;

    const Sparse& all = matrix_.rows();
    scratch_.resize(columns());
    for (int column = 0; column < columns(); ++column)
        scratch_[column] = variables_[column].lower < variables_[column].upper;
    movable_rows_.starts.resize(rows() + 1);
    movable_rows_.indices.resize(all.indices.size());
    movable_rows_.values.resize(all.indices.size());
    for (int row = 0, end = 0; row < rows(); movable_rows_.starts[++row] = end)
        all.for_each(row, [&](int column, double value) {
            movable_rows_.indices[end] = column;
            movable_rows_.values[end] = value;
            end += scratch_[column] != 0.0;
        });
    compute_duals();
    compute_values();
}

// Also moves each nonbasic variable to the bound that its reduced cost asks for.
void Simplex::compute_duals() {
    scratch_.resize(rows());
    for (int row = 0; row < rows(); ++row) scratch_[row] = costs_[basic_[row]];
    factor_.solve_transposed(scratch_);
    reduced_costs_ = costs_;
    for (int row = 0; row < rows(); ++row) {
        if (scratch_[row] != 0.0) movable_rows_.scatter(row, -scratch_[row], reduced_costs_.data());
        reduced_costs_[columns() + row] += scratch_[row];
    }
    moves_.assign(variables_.size(), 0.0);
    for (int index = 0; index < count(variables_); ++index) {
        Variable& variable = variables_[index];
        if (variable.basic || variable.lower == variable.upper) continue;
        const double wrong = variable.at_upper ? reduced_costs_[index] : -reduced_costs_[index];
        // Sending a row's activity to its far bound is drastic, so a small error is absorbed by its cost instead.
        if (wrong > (index < columns() ? 1 : 1000) * dual_tolerance_) variable.at_upper = !variable.at_upper;
        else if (wrong > 0.0) costs_[index] -= std::exchange(reduced_costs_[index], 0.0);
        moves_[index] = variable.at_upper ? -1.0 : 1.0;
    }
}

void Simplex::compute_values() {
    values_.assign(rows(), 0.0);
    objective_ = 0.0;
    for (int index = 0; index < count(variables_); ++index) {
        const double value = variables_[index].resting_value();
        if (variables_[index].basic || value == 0.0) continue;
        add_column_to(values_, index, -value);
        objective_ += costs_[index] * value;
    }
    factor_.solve(std::array{&values_});
    lower_.resize(rows());
    upper_.resize(rows());
    for (int row = 0; row < rows(); ++row) {
        lower_[row] = variables_[basic_[row]].lower;
        upper_[row] = variables_[basic_[row]].upper;
        objective_ += costs_[basic_[row]] * values_[row];
    }
}

// Sets the multipliers to the duals of the true costs, and says by how much the basis is not optimal for those.
double Simplex::true_dual_infeasibility() {
    multipliers.resize(rows());
    for (int row = 0; row < rows(); ++row) multipliers[row] = variables_[basic_[row]].cost;
    factor_.solve_transposed(multipliers);
    scratch_.clear();
    for (const Variable& variable : variables_) scratch_.push_back(variable.cost);
    for (int row = 0; row < rows(); ++row) {
        if (std::abs(multipliers[row]) < tolerance::factor_noise * cost_scale_) multipliers[row] = 0.0;
        else movable_rows_.scatter(row, -multipliers[row], scratch_.data());
        scratch_[columns() + row] = multipliers[row];
    }
    double total = 0.0;
    for (int index = 0; index < count(variables_); ++index) total += std::max(0.0, -moves_[index] * scratch_[index]);
    return total;
}

void Simplex::add_column_to(Numbers& dense, int variable, double factor) {
    if (variable < columns()) matrix_.columns().scatter(variable, factor, dense.data());
    else dense[variable - columns()] -= factor;
}

}  // namespace oig
