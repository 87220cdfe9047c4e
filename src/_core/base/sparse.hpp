#pragma once

#include "base/containers.hpp"

namespace oig {

// Sparse rows, or sparse columns, in compressed form.
struct Sparse {
    std::vector<int> starts{0}, indices;
    Numbers values;

    void add(int index, double value) { indices.push_back(index), values.push_back(value); }
    void close() { starts.push_back(count(indices)); }
    int size() const { return count(starts) - 1; }
};

// Each row is at least its right side.
struct Rows {
    Sparse entries;
    Numbers right_sides;
};

}  // namespace oig
