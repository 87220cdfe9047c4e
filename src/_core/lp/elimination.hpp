#pragma once

#include "lp/sparse.hpp"

namespace oig {

// Sparse Gaussian elimination, with the pivot of Markowitz (1957) under a threshold for stability.
class Elimination {
  public:
    struct Pivot {
        int row, column;
        double value;
    };

    void reset(int size);
    void add(int row, int column, double value);

    // Queues the rows and columns that have entries. Call it after the last `add`.
    void start();

    // Eliminates one pivot, and appends its column's multipliers to `lower` and the rest of its row to `upper`.
    // The pivot's row is -1 once nothing usable is left.
    Pivot step(Sparse& lower, Sparse& upper);

  private:
    struct Entry {
        int row;
        double value;
    };

    // Lines, filed by how many entries they have left.
    struct Buckets {
        std::vector<int> first, next, previous, sizes;

        void reset(int lines);
        void file(int line);
        void unfile(int line);
    };

    Pivot choose() const;
    void update_column(int column, const Pivot& pivot, const Sparse& lower, Sparse& upper);

    int size_ = 0, left_ = 0;
    std::vector<std::vector<Entry>> columns_;
    std::vector<std::vector<int>> rows_;  // These still list the eliminated columns, which are empty.
    Buckets by_column_, by_row_;
    std::vector<int> place_;
};

}  // namespace oig
