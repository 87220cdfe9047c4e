#pragma once

// When two numbers count as equal. The Python layers have their own in model/tolerances.py.
namespace oig::tolerance {

// The relative error of a sum of floating-point numbers.
inline constexpr double rounding = 1e-12;

// A change of length below this share of the limit is no gain, and taking it could cycle.
inline constexpr double length_gain = 1e-11;

// Lengths in single precision, as shares of the limit, are off by less than this.
inline constexpr float coarse_length = 2e-6f;

// A reply is better than another only if it is worth this share more.
inline constexpr double value_gain = 1e-9;

// An entry of an LP's point or a reduced cost below this is 0.
inline constexpr double lp_noise = 1e-7;

// An entry of an LP's point this near to 0 or 1 is whole.
inline constexpr double integral = 1e-6;

// A residual capacity below this carries no flow.
inline constexpr double flow = 1e-9;

// A cut must be violated by this much to be worth a row.
inline constexpr double violation = 1e-3;

// The covering LP must exceed the leader's budget by this share to rule a subgame out.
inline constexpr double overspending = 1e-9;

// The simplex. None of these can make a bound false, since the certifier recomputes it.
inline constexpr double primal_feasibility = 1e-9;
inline constexpr double least_pivot = 1e-8;
inline constexpr double least_factor_pivot = 1e-10;
inline constexpr double pivot_agreement = 1e-7;  // Between a pivot computed by row and by column.
inline constexpr double factor_noise = 1e-14;
inline constexpr double row_noise = 1e-13;

// The certifier's own sums are off by at most this share of their terms.
inline constexpr double certificate = 1e-14;

}  // namespace oig::tolerance
