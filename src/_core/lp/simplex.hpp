#pragma once

#include "base/clock.hpp"
#include "lp/factor.hpp"

namespace oig {

// A bounded dual simplex for the follower's LPs, which are well scaled and solved thousands of times with small
// changes. Unlike a general solver it keeps its steepest-edge weights across those changes, and probes without
// refactoring.
//
// The variables are the columns and then each row's activity. All have finite bounds, so every basis is dual feasible
// once each nonbasic variable is at the right one, and there is no first phase.
class Simplex {
  public:
    enum Outcome { optimal, infeasible, cut_off, unfinished };

    explicit Simplex(const Clock& clock) : clock_(clock) {}

    int columns() const { return matrix_.width(); }
    int rows() const { return matrix_.height(); }
    void add_columns(const Sparse& entries, const Numbers& costs, const Numbers& lower, const Numbers& upper);
    void add_rows(const Sparse& entries, const Numbers& right_sides, bool equations);
    void drop_columns(const std::vector<int>& nonbasic_columns);
    void drop_rows(const std::vector<int>& basic_rows);
    void set_bounds(int column, double lower, double upper);

    Outcome solve(double cutoff);

    // The objective after a few iterations, or infinity past the cutoff. The basis is left as it was.
    double probe(int iterations, double cutoff);

    Numbers point() const;
    bool is_basic(int variable) const { return variables_[variable].basic; }

    // The last solve's row duals, or its dual ray if it found the LP infeasible.
    Numbers multipliers;

  private:
    struct Variable {
        double cost, lower, upper;
        double jitter;        // Between 1 and 2, for the perturbation of its cost.
        double weight = 0.0;  // Its steepest-edge weight while it is basic; 0 until known.
        bool basic = false, at_upper = false;

        double resting_value() const { return at_upper ? upper : lower; }
    };
    struct Candidate {
        int variable;
        double rate, reduced_cost;
    };

    // state.cpp: changes to the model, and recomputing everything from the basis.
    void restart();
    void refactor();
    void prepare(double perturbation);
    void compute_duals();
    void compute_values();
    double true_dual_infeasibility();
    void add_column_to(Numbers& dense, int variable, double factor);

    // pivoting.cpp
    Outcome iterate(long long iterations, double cutoff, bool may_refactor);
    int choose_row() const;
    void compute_pivot_row(int row);
    int choose_column(double direction, double excess);
    void solve_for_pivot(int entering);
    void flip_passed();
    void pivot(int row, int entering, bool to_upper);

    const Clock& clock_;
    Matrix matrix_;
    std::vector<Variable> variables_;
    std::vector<int> basic_;
    Factor factor_;
    bool factored_ = false;
    std::uint64_t columns_made_ = 0;

    // By variable: the perturbed cost, the reduced cost, and which way it can move (+1, -1, or 0 if basic or fixed).
    Numbers costs_, reduced_costs_, moves_;
    // By row, for its basic variable.
    Numbers values_, lower_, upper_, weights_;
    double objective_ = 0.0, cost_scale_ = 1.0, dual_tolerance_ = 0.0;

    Sparse movable_rows_;  // The rows without their fixed columns.
    Numbers inverse_row_, pivot_row_, pivot_column_, scratch_;
    Flags movers_;
    std::vector<Candidate> candidates_;
    int passed_ = 0;  // So many of the first candidates go to their other bound.
};

}  // namespace oig
