#include "lp/factor.hpp"

#include <cassert>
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
    unit_pivots_ = count(pivots_);

    elimination_.start();
    for (Elimination::Pivot pivot; (pivot = elimination_.step(lower_, upper_rows_)).row >= 0;) {
        pivots_.push_back({pivot.row, 1.0 / pivot.value});
        ordered[pivot.row] = basic[pivot.column];
        row_of[pivot.column] = pivot.row;
    }
    for (int row = 0; row < size_; ++row)
        if (ordered[row] < 0) ordered[row] = width + row;
    basic = std::move(ordered);
    if (count(pivots_) < size_) return build(columns, basic);

    for (int& place : upper_rows_.indices) place = row_of[place];
    flatten();
}

// Steps with one source stand together, so that few wait for the one before.
void Factor::flatten() {
    inverses_.resize(size_);
    for (const auto& [row, inverse] : pivots_) inverses_[row] = inverse;
    upper_rows_.transpose_into(upper_columns_, size_);
    lower_.transpose_into(lower_rows_, size_);
    steps_.clear();
    upper_transposed_.clear();
    lower_transposed_.clear();
    for (int pivot = unit_pivots_; pivot < size_; ++pivot) {
        const Step& at = pivots_[pivot];
        lower_.for_each(pivot, [&](int row, double value) { steps_.push_back({row, at.row, value}); });
        upper_rows_.for_each(
            pivot, [&](int row, double value) { upper_transposed_.push_back({row, at.row, value * at.inverse}); });
    }
    for (int pivot = size_ - 1; pivot >= unit_pivots_; --pivot) {
        const Step& at = pivots_[pivot];
        lower_rows_.for_each(
            at.row, [&](int left, double value) { lower_transposed_.push_back({pivots_[left].row, at.row, value}); });
        upper_columns_.for_each(at.row, [&](int above, double value) {
            steps_.push_back({pivots_[above].row, at.row, value * at.inverse});
        });
    }
}

void Factor::solve(std::span<Numbers* const> vectors) {
    constexpr int bundle = kernels::bundle;
    assert(count(vectors) <= bundle);
    // Bundles that straddle a cache line would be slow to store and load again.
    interleaved_.assign(bundle * (size_ + 1), 0.0);
    double* bundles =
        interleaved_.data() + bundle - reinterpret_cast<std::uintptr_t>(interleaved_.data()) / sizeof(double) % bundle;
    for (int lane = 0; lane < count(vectors); ++lane)
        for (int row = 0; row < size_; ++row) bundles[bundle * row + lane] = (*vectors[lane])[row];
    kernels::eliminate(bundles, steps_.data(), count(steps_));
    for (int lane = 0; lane < count(vectors); ++lane) {
        double* x = vectors[lane]->data();
        for (int row = 0; row < size_; ++row) x[row] = bundles[bundle * row + lane] * inverses_[row];
    }
    for (int index = 0; index < updates(); ++index) {
        const auto [row, inverse] = updates_[index];
        for (Numbers* vector : vectors) {
            double* x = vector->data();
            x[row] *= inverse;
            if (std::abs(x[row]) > tolerance::factor_noise)
                kernels::add_multiple(x, update_column(index), -x[row], size_);
        }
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
    for (int pivot = 0; pivot < unit_pivots_; ++pivot)
        if (const double value = x[pivots_[pivot].row]; value != 0.0) upper_rows_.scatter(pivot, value, x);
    for (const auto& [target, source, factor] : upper_transposed_) x[target] -= factor * x[source];
    for (int row = 0; row < size_; ++row) x[row] *= inverses_[row];
    for (const auto& [target, source, factor] : lower_transposed_) x[target] -= factor * x[source];
}

void Factor::update(int row, const Numbers& column) {
    const std::size_t offset = static_cast<std::size_t>(updates()) * size_;
    if (dense_.size() < offset + size_) dense_.resize(offset + size_);
    std::copy(column.begin(), column.end(), dense_.begin() + offset);
    dense_[offset + row] = 0.0;
    updates_.push_back({row, 1.0 / column[row]});
}

}  // namespace oig
