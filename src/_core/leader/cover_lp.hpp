#pragma once

#include "base/containers.hpp"

namespace oig {

// min cost z, 0 <= z <= 1, over rows a z >= 1 that are added as they are needed.
//
// A dense dual simplex: these LPs have a few dozen rows and must take microseconds, far below a library's set-up.
// The bound is recomputed from the multipliers, so the pivots' rounding cannot make it false.
class CoverLp {
  public:
    void reset(const Numbers& costs);
    int rows() const { return rows_; }

    // `coefficients` has one entry a column, each between 0 and 1.
    void add_row(const double* coefficients);

    // Pivots until the point is optimal or its cost passes `ceiling`.
    void solve(double ceiling);

    double value(int column) const { return values_[column]; }
    double multiplier(int row) const;

    // A true lower bound on the cost of any cover, and the reduced costs that go with it.
    double bound(Numbers& reduced_costs) const;

  private:
    double* line(int row) { return tableau_.data() + static_cast<std::size_t>(row) * columns_; }
    int leaving_row();
    void pivot(int row, int place, double bound);

    // Variables 0..columns-1 are z, and the rest the rows' surpluses. Line r of the tableau says how the basic variable
    // of row r changes with the nonbasic variable in each place.
    int columns_ = 0, rows_ = 0;
    Numbers costs_, original_, tableau_, reduced_costs_, values_;
    std::vector<int> basic_, nonbasic_;
    std::vector<int> place_of_;  // A nonbasic variable's place; for a basic one, -1 - its row.
    double objective_ = 0.0;
};

}  // namespace oig
