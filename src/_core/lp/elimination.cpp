#include "lp/elimination.hpp"

#include <cmath>
#include <limits>

#include "base/tolerances.hpp"
#include "lp/tuning.hpp"

namespace oig {

void Elimination::Buckets::reset(int lines) {
    first.assign(lines + 1, -1);
    next.resize(lines);
    previous.resize(lines);
    sizes.assign(lines, 0);
}

void Elimination::Buckets::file(int line) {
    int& head = first[sizes[line]];
    next[line] = head;
    previous[line] = -1;
    if (head >= 0) previous[head] = line;
    head = line;
}

void Elimination::Buckets::unfile(int line) {
    (previous[line] >= 0 ? next[previous[line]] : first[sizes[line]]) = next[line];
    if (next[line] >= 0) previous[next[line]] = previous[line];
}

void Elimination::reset(int size) {
    size_ = size;
    if (count(columns_) < size) {
        columns_.resize(size);
        rows_.resize(size);
    }
    for (int line = 0; line < size; ++line) {
        columns_[line].clear();
        rows_[line].clear();
    }
    by_column_.reset(size);
    by_row_.reset(size);
    place_.assign(size, -1);
}

void Elimination::add(int row, int column, double value) {
    columns_[column].push_back({row, value});
    rows_[row].push_back(column);
}

void Elimination::start() {
    left_ = 0;
    for (int line = 0; line < size_; ++line) {
        by_column_.sizes[line] = count(columns_[line]);
        by_column_.file(line);
        by_row_.sizes[line] = count(rows_[line]);
        by_row_.file(line);
        left_ += !columns_[line].empty();
    }
}

Elimination::Pivot Elimination::choose() const {
    Pivot best{-1, -1, 0.0};
    long long least_fill = std::numeric_limits<long long>::max();
    const auto consider = [&](int column, int only_row) {
        double largest = 0.0;
        for (const Entry& entry : columns_[column]) largest = std::max(largest, std::abs(entry.value));
        for (const auto& [row, value] : columns_[column]) {
            if ((only_row >= 0 && row != only_row) ||
                std::abs(value) < std::max(SimplexTuning::least_pivot_share * largest, tolerance::least_factor_pivot))
                continue;
            const long long fill = static_cast<long long>(by_row_.sizes[row] - 1) * (by_column_.sizes[column] - 1);
            if (fill < least_fill) {
                least_fill = fill;
                best = {row, column, value};
            }
        }
    };
    for (int size = 1, searched = 0; size <= size_ && left_ > 0; ++size) {
        const auto is_enough = [&] {
            return searched >= SimplexTuning::lines_searched || least_fill <= (size - 1) * (size - 1);
        };
        for (int column = by_column_.first[size]; column >= 0; column = by_column_.next[column]) {
            consider(column, -1);
            searched += best.row >= 0;
            if (is_enough()) return best;
        }
        for (int row = by_row_.first[size]; row >= 0; row = by_row_.next[row]) {
            for (int column : rows_[row]) consider(column, row);
            searched += best.row >= 0;
            if (is_enough()) return best;
        }
    }
    return best;
}

Elimination::Pivot Elimination::step(Sparse& lower, Sparse& upper) {
    const Pivot pivot = choose();
    if (pivot.row < 0) return pivot;
    --left_;
    by_column_.unfile(pivot.column);
    for (const auto& [row, value] : columns_[pivot.column]) {
        by_row_.unfile(row);
        --by_row_.sizes[row];
        if (row != pivot.row) lower.add(row, value / pivot.value);
    }
    lower.close();
    columns_[pivot.column].clear();
    for (int column : rows_[pivot.row])
        if (!columns_[column].empty()) update_column(column, pivot, lower, upper);
    upper.close();
    lower.for_each(lower.size() - 1, [&](int row, double) { by_row_.file(row); });
    return pivot;
}

void Elimination::update_column(int column, const Pivot& pivot, const Sparse& lower, Sparse& upper) {
    std::vector<Entry>& entries = columns_[column];
    const auto in_pivot_row =
        std::find_if(entries.begin(), entries.end(), [&](const Entry& entry) { return entry.row == pivot.row; });
    const double factor = in_pivot_row->value;
    *in_pivot_row = entries.back();
    entries.pop_back();
    const bool counts = std::abs(factor) > tolerance::factor_noise;
    if (counts) upper.add(column, factor);
    if (const int line = lower.size() - 1; counts && lower.starts[line] < lower.starts[line + 1]) {
        const int known = count(entries);
        for (int at = 0; at < known; ++at) place_[entries[at].row] = at;
        lower.for_each(line, [&](int row, double multiplier) {
            if (place_[row] >= 0) return void(entries[place_[row]].value -= multiplier * factor);
            add(row, column, -multiplier * factor);
            ++by_row_.sizes[row];
        });
        for (int at = 0; at < known; ++at) place_[entries[at].row] = -1;
    }
    by_column_.unfile(column);
    by_column_.sizes[column] = count(entries);
    by_column_.file(column);
}

}  // namespace oig
