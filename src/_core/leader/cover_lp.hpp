#pragma once

#include "base/containers.hpp"

namespace oig {

// min cost z, 0 <= z <= 1, over rows a z >= need that are added as they are needed. Columns go by rank.
//
// A dense dual simplex. These LPs have a few dozen rows and must take microseconds, far below a library's set-up, and a
// child starts from a copy of its parent's tableau. Nothing rests on its accuracy: it only proposes multipliers.
class CoverLp {
  public:
    struct Multiplier {
        int row;  // As it was named.
        double weight;
    };

    // Starts afresh on the `open` columns. At the cost of `surrender`, one more column meets every need.
    void reset(const std::vector<Word>& open, const Numbers& costs, double surrender);

    // Becomes the parent's LP with `picked` fixed at 1, less the rows and columns that no longer matter.
    void inherit(const CoverLp& parent, int picked);

    // Fixes at 0 the columns that are no longer open.
    void close_all_but(const std::vector<Word>& open);

    // `coefficients` goes by rank. Like `need`, it leaves out the columns that were fixed.
    void add_row(int name, const Numbers& coefficients, double need);
    void drop_slack_rows();

    // Pivots until the point is optimal, or the cost of its free columns passes `ceiling`.
    void solve(double ceiling, int most_pivots);

    // About how far the cost would rise if the column were fixed so, up to `ceiling`. `trial` is working space.
    double rise(int rank, bool picks, double ceiling, CoverLp& trial) const;

    int rows() const { return count(basic_); }
    int slack_rows() const;
    bool has_passed(double ceiling) const;
    bool is_stale() const;
    void expire() { pivots_ = -1; }

    void read_point(Numbers& by_rank) const;
    void read_multipliers(std::vector<Multiplier>& positive) const;

  private:
    // A column, or the surplus of a row.
    struct Variable {
        int name;
        bool is_row;
        double value, lower, upper;

        bool is_free_column() const { return !is_row && name >= 0 && lower < upper; }
    };

    double* line(int row) { return tableau_.data() + static_cast<std::size_t>(row) * nonbasic_.size(); }
    const double* line(int row) const { return tableau_.data() + static_cast<std::size_t>(row) * nonbasic_.size(); }
    bool is_slack(int row) const { return basic_[row].is_row && basic_[row].value > 0.0; }
    void fix(bool picks, auto&& is_meant);
    int leaving_row() const;
    void pivot(int row, int place, double bound);

    // Line r of the tableau says how the basic variable of row r changes with the nonbasic variable in each place.
    std::vector<Variable> basic_, nonbasic_;
    Numbers tableau_, reduced_costs_;
    Numbers moves_;  // By place: +1 if the variable can rise, -1 if it can fall, and 0 if it is fixed.
    const Numbers* costs_ = nullptr;
    double objective_ = 0.0;
    int pivots_ = -1;  // Since the reset, if there was one.
};

}  // namespace oig
