#include "lp/factor.hpp"

#include <cmath>

#include "base/kernels.hpp"
#include "base/tolerances.hpp"

namespace oig {

void Factor::build(const Sparse& columns, std::vector<int>& basic) {
    size_ = count(basic);
    const int width = columns.size();
    std::vector<int> ordered(size_, -1), row_of(size_, -1);
    for (int variable : basic)
        if (variable >= width) ordered[variable - width] = variable;

    // A row with a basic unit column is pivoted on first, and takes no part in the elimination.
    Sparse set_aside;
    elimination_.reset(size_);
    for (int place = 0; place < size_; ++place) {
        if (basic[place] < width)
            columns.for_each(basic[place], [&](int row, double value) {
                if (ordered[row] >= 0) set_aside.add(row, value);
                else elimination_.add(row, place, value);
            });
        set_aside.close();
    }
    pivots_.clear();
    updates_.clear();
    lower_.clear();
    lower_pivots_.clear();
    set_aside.transpose_into(upper_rows_, size_);
    std::vector<int> others;
    for (int row = 0; row < size_; ++row) {
        if (ordered[row] < 0) others.push_back(row);
        else {
            pivots_.push_back({row, -1.0});
            lower_.close();
        }
    }
    upper_rows_.drop(others);

    elimination_.start();
    for (Elimination::Pivot pivot; (pivot = elimination_.step(lower_, upper_rows_)).row >= 0;) {
        if (lower_.starts[count(pivots_)] < count(lower_.indices)) lower_pivots_.push_back(count(pivots_));
        pivots_.push_back({pivot.row, 1.0 / pivot.value});
        ordered[pivot.row] = basic[pivot.column];
        row_of[pivot.column] = pivot.row;
    }
    for (int row = 0; row < size_; ++row)
        if (ordered[row] < 0) ordered[row] = width + row;
    basic = std::move(ordered);
    if (count(pivots_) < size_) return build(columns, basic);

    for (int& place : upper_rows_.indices) place = row_of[place];
    upper_rows_.transpose_into(upper_columns_, size_);
    for (int& pivot : upper_columns_.indices) pivot = pivots_[pivot].row;
}

void Factor::solve(Numbers& vector) const {
    double* x = vector.data();
    for (int pivot : lower_pivots_)
        if (const double value = x[pivots_[pivot].row]; std::abs(value) > tolerance::factor_noise)
            lower_.scatter(pivot, -value, x);
    for (int pivot = size_ - 1; pivot >= 0; --pivot) {
        const auto [row, inverse] = pivots_[pivot];
        if (std::abs(x[row]) > tolerance::factor_noise) upper_columns_.scatter(row, -(x[row] *= inverse), x);
        else x[row] = 0.0;
    }
    for (int index = 0; index < updates(); ++index) {
        const auto [row, inverse] = updates_[index];
        if (std::abs(x[row]) > tolerance::factor_noise)
            kernels::add_multiple(x, update_column(index), -(x[row] *= inverse), size_);
    }
}

void Factor::solve_transposed(Numbers& vector) {
    double* x = vector.data();
    // Each update changes one entry, so a sparse vector stays sparse through them.
    nonzeros_.clear();
    listed_.assign(size_, 0);
    for (int row = 0; row < size_ && updates() > 0; ++row)
        if (x[row] != 0.0) {
            nonzeros_.push_back(row);
            listed_[row] = 1;
        }
    for (int index = updates() - 1; index >= 0; --index) {
        const auto [row, inverse] = updates_[index];
        const double* column = update_column(index);
        double value = x[row];
        for (int other : nonzeros_) value -= column[other] * x[other];
        x[row] = std::abs(value) > tolerance::factor_noise ? value * inverse : 0.0;
        if (x[row] != 0.0 && !listed_[row]) {
            nonzeros_.push_back(row);
            listed_[row] = 1;
        }
    }
    for (int pivot = 0; pivot < size_; ++pivot) {
        const auto [row, inverse] = pivots_[pivot];
        if (std::abs(x[row]) > tolerance::factor_noise) upper_rows_.scatter(pivot, -(x[row] *= inverse), x);
        else x[row] = 0.0;
    }
    for (auto pivot = lower_pivots_.rbegin(); pivot != lower_pivots_.rend(); ++pivot) {
        double sum = 0.0;
        lower_.for_each(*pivot, [&](int row, double value) { sum += value * x[row]; });
        x[pivots_[*pivot].row] -= sum;
    }
}

void Factor::update(int row, const Numbers& column) {
    const std::size_t offset = static_cast<std::size_t>(updates()) * size_;
    if (dense_.size() < offset + size_) dense_.resize(offset + size_);
    std::copy(column.begin(), column.end(), dense_.begin() + offset);
    dense_[offset + row] = 0.0;
    updates_.push_back({row, 1.0 / column[row]});
}

}  // namespace oig
