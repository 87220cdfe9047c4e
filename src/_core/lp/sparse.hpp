#pragma once

#include "base/containers.hpp"

namespace oig {

// Sparse rows, or sparse columns, in compressed form. Each is a "line".
struct Sparse {
    std::vector<int> starts{0}, indices;
    Numbers values;

    void add(int index, double value) {
        indices.push_back(index);
        values.push_back(value);
    }
    void close() { starts.push_back(count(indices)); }
    void clear() {
        starts.assign(1, 0);
        indices.clear();
        values.clear();
    }
    int size() const { return count(starts) - 1; }

    template <class Visit>
    void for_each(int line, Visit visit) const {
        for (int at = starts[line], end = starts[line + 1]; at < end; ++at) visit(indices[at], values[at]);
    }

    // dense += factor * line
    void scatter(int line, double factor, double* dense) const {
        for_each(line, [=](int index, double value) { dense[index] += factor * value; });
    }

    void append(const Sparse& lines);
    void drop(const std::vector<int>& lines);  // In increasing order.

    // The same matrix the other way round, with `width` lines.
    void transpose_into(Sparse& transposed, int width) const;
};

// Each row is at least its right side.
struct Rows {
    Sparse entries;
    Numbers right_sides;
};

// A matrix that gains and loses both rows and columns. Each view is rebuilt when it is next needed.
class Matrix {
  public:
    int height() const { return height_; }
    int width() const { return width_; }
    const Sparse& rows();
    const Sparse& columns();

    void add_rows(const Sparse& added);
    void add_columns(const Sparse& added);
    void drop_rows(const std::vector<int>& indices);
    void drop_columns(const std::vector<int>& indices);

  private:
    Sparse& edit_rows();
    Sparse& edit_columns();

    Sparse rows_, columns_;
    int height_ = 0, width_ = 0;
    bool rows_stale_ = false, columns_stale_ = false;
};

}  // namespace oig
