#include "lp/sparse.hpp"

namespace oig {

void Sparse::append(const Sparse& lines) {
    for (int line = 1; line <= lines.size(); ++line) starts.push_back(count(indices) + lines.starts[line]);
    indices.insert(indices.end(), lines.indices.begin(), lines.indices.end());
    values.insert(values.end(), lines.values.begin(), lines.values.end());
}

void Sparse::drop(const std::vector<int>& lines) {
    std::vector<int> kept_starts{0};
    int end = 0;
    for (int line = 0, next = 0; line < size(); ++line) {
        if (next < count(lines) && lines[next] == line) {
            ++next;
            continue;
        }
        for_each(line, [&](int index, double value) {
            indices[end] = index;
            values[end] = value;
            ++end;
        });
        kept_starts.push_back(end);
    }
    starts = std::move(kept_starts);
    indices.resize(end);
    values.resize(end);
}

void Sparse::transpose_into(Sparse& transposed, int width) const {
    std::vector<int>& next = transposed.starts;
    next.assign(width + 2, 0);
    for (int index : indices) ++next[index + 2];
    std::partial_sum(next.begin(), next.end(), next.begin());
    transposed.indices.resize(indices.size());
    transposed.values.resize(indices.size());
    for (int line = 0; line < size(); ++line)
        for_each(line, [&](int index, double value) {
            const int at = next[index + 1]++;
            transposed.indices[at] = line;
            transposed.values[at] = value;
        });
    next.pop_back();
}

const Sparse& Matrix::rows() {
    if (rows_stale_) columns_.transpose_into(rows_, height_);
    rows_stale_ = false;
    return rows_;
}

const Sparse& Matrix::columns() {
    if (columns_stale_) rows_.transpose_into(columns_, width_);
    columns_stale_ = false;
    return columns_;
}

Sparse& Matrix::edit_rows() {
    rows();
    columns_stale_ = true;
    return rows_;
}

void Matrix::add_rows(const Sparse& added) {
    edit_rows().append(added);
    height_ += added.size();
}

void Matrix::drop_rows(const std::vector<int>& indices) {
    edit_rows().drop(indices);
    height_ -= count(indices);
}

Sparse& Matrix::edit_columns() {
    columns();
    rows_stale_ = true;
    return columns_;
}

void Matrix::add_columns(const Sparse& added) {
    edit_columns().append(added);
    width_ += added.size();
}

void Matrix::drop_columns(const std::vector<int>& indices) {
    edit_columns().drop(indices);
    width_ -= count(indices);
}

}  // namespace oig
