#pragma once

#include "lp/sparse.hpp"

namespace oig {

// A copy of a minimising LP's rows that turns any multipliers into a true bound, by weak duality (Neumaier and
// Shcherbina 2004). So no proof depends on the LP solver's tolerances, or on its having finished.
class Certifier {
  public:
    void add_rows(const Sparse& rows, const Numbers& right_sides, bool equations);
    void add_columns(const Sparse& columns, const Numbers& costs);
    void drop_rows(const std::vector<int>& indices);
    void drop_columns(const std::vector<int>& indices);
    int rows() const { return matrix_.height(); }
    int columns() const { return count(costs_); }

    // Zeroes the multipliers of the wrong sign, and writes the reduced costs. Every column must have finite bounds.
    // For a `ray` the costs count as zero, and a positive result proves that no point is feasible.
    double bound(double* multipliers, const double* lower, const double* upper, bool ray, double* reduced_costs);

  private:
    Matrix matrix_;
    Numbers costs_, right_sides_;
    std::vector<char> is_equation_;
};

}  // namespace oig
