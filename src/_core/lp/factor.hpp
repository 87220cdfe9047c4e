#pragma once

#include <span>

#include "base/kernels.hpp"
#include "lp/elimination.hpp"

namespace oig {

// The inverse of a simplex basis: a sparse LU, followed by one dense column for each pivot since.
//
// The length row makes most vectors dense, and on those a flat list of steps beats any test for zeros.
//
// Variable j is column j of the matrix, or else, from its width on, minus a unit column.
class Factor {
  public:
    // Reorders `basic` so that each variable stands at its pivot's row. Unit columns replace any dependent ones.
    void build(const Sparse& columns, std::vector<int>& basic);

    // A few vectors take no longer than one.
    void solve(std::span<Numbers* const> vectors);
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

    void flatten();
    const double* update_column(int index) const { return dense_.data() + static_cast<std::size_t>(index) * size_; }

    int size_ = 0;
    Elimination elimination_;
    std::vector<Step> pivots_, updates_;
    Sparse lower_, upper_rows_;          // By pivot.
    Sparse lower_rows_, upper_columns_;  // By the row of a pivot.
    int unit_pivots_ = 0;                // They come first.
    Numbers inverses_;                   // By row. The steps leave each entry to be multiplied by its own.
    std::vector<kernels::Elimination> steps_, upper_transposed_, lower_transposed_;
    Numbers interleaved_;
    std::vector<int> nonzeros_;
    std::vector<char> listed_;
    Numbers dense_;
};

}  // namespace oig
