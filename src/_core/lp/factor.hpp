#pragma once

#include "lp/elimination.hpp"

namespace oig {

// The inverse of a simplex basis: a sparse LU, followed by one dense column for each pivot since.
//
// Variable j is column j of the matrix, or else, from its width on, minus a unit column.
class Factor {
  public:
    // Reorders `basic` so that each variable stands at its pivot's row. Unit columns replace any dependent ones.
    void build(const Sparse& columns, std::vector<int>& basic);

    void solve(Numbers& vector) const;
    void solve_transposed(Numbers& vector);

    // The variable at `row` is replaced by the one whose solved column this is.
    void update(int row, const Numbers& column);
    int updates() const { return count(updates_); }
    void rewind(int updates) { updates_.resize(updates); }

  private:
    struct Step {
        int row;
        double inverse;
    };

    const double* update_column(int index) const { return dense_.data() + static_cast<std::size_t>(index) * size_; }

    int size_ = 0;
    Elimination elimination_;
    std::vector<Step> pivots_, updates_;
    Sparse lower_, upper_rows_, upper_columns_;  // By pivot, but the last by the pivot's row.
    std::vector<int> lower_pivots_, nonzeros_;
    std::vector<char> listed_;
    Numbers dense_;
};

}  // namespace oig
