#include "leader/cover_lp.hpp"

#include <utility>

#include "base/clock.hpp"
#include "base/kernels.hpp"
#include "base/random.hpp"
#include "base/tolerances.hpp"
#include "leader/tuning.hpp"

namespace oig {
namespace {

constexpr int surrender_column = -1;

}  // namespace

void CoverLp::reset(const std::vector<Word>& open, const Numbers& costs, double surrender) {
    basic_.clear();
    tableau_.clear();
    nonbasic_.assign(1, {surrender_column, false, 0.0, 0.0, infinity});
    reduced_costs_.assign(1, surrender);
    for_common_bits(open.data(), open.data(), count(open), [&](int rank) {
        nonbasic_.push_back({rank, false, 0.0, 0.0, 1.0});
        const double noise = CoverTuning::perturbation * static_cast<double>(mix(rank + 1) % 1024);
        reduced_costs_.push_back(costs[rank] * (1.0 + noise));
    });
    moves_.assign(nonbasic_.size(), 1.0);
    costs_ = &costs;
    objective_ = 0.0;
    pivots_ = 0;
}

int CoverLp::slack_rows() const {
    return static_cast<int>(
        std::count_if(basic_.begin(), basic_.end(), [](const Variable& each) { return each.is_row; }));
}

bool CoverLp::has_passed(double ceiling) const { return objective_ > ceiling * (1.0 + CoverTuning::overshoot); }

bool CoverLp::is_stale() const { return pivots_ < 0 || pivots_ > CoverTuning::pivots_between_resets; }

void CoverLp::inherit(const CoverLp& parent, int picked) {
    pivots_ = parent.pivots_;
    if (is_stale()) return;
    costs_ = parent.costs_;
    objective_ = parent.objective_ - (*costs_)[picked];
    nonbasic_.clear();
    reduced_costs_.clear();
    moves_.clear();
    std::vector<int> places;
    for (int place = 0; place < count(parent.nonbasic_); ++place) {
        if (parent.moves_[place] == 0.0) continue;
        places.push_back(place);
        nonbasic_.push_back(parent.nonbasic_[place]);
        reduced_costs_.push_back(parent.reduced_costs_[place]);
        moves_.push_back(parent.moves_[place]);
    }
    basic_.clear();
    tableau_.resize(parent.rows() * places.size());
    for (int row = 0; row < parent.rows(); ++row) {
        if (parent.is_slack(row) && parent.basic_[row].value > CoverTuning::kept_surplus) continue;
        const double* theirs = parent.line(row);
        double* own = line(rows());
        for (int place = 0; place < count(places); ++place) own[place] = theirs[places[place]];
        basic_.push_back(parent.basic_[row]);
    }
    fix(true, [&](int rank) { return rank == picked; });
}

void CoverLp::close_all_but(const std::vector<Word>& open) {
    fix(false, [&](int rank) { return !has_bit(open.data(), rank); });
}

void CoverLp::fix(bool picks, auto&& is_meant) {
    const double value = picks;
    for (Variable& variable : basic_)
        if (variable.is_free_column() && is_meant(variable.name)) variable.lower = variable.upper = value;
    for (int place = 0; place < count(nonbasic_); ++place) {
        Variable& variable = nonbasic_[place];
        if (!variable.is_free_column() || !is_meant(variable.name)) continue;
        const double step = value - variable.value;
        for (int row = 0; step != 0.0 && row < rows(); ++row) basic_[row].value += line(row)[place] * step;
        objective_ += reduced_costs_[place] * step;
        variable.value = variable.lower = variable.upper = value;
        moves_[place] = 0.0;
    }
}

void CoverLp::add_row(int name, const Numbers& coefficients, double need) {
    tableau_.resize((rows() + 1) * nonbasic_.size());
    const auto coefficient = [&](const Variable& variable) {
        if (variable.is_row || variable.lower == variable.upper) return 0.0;
        return variable.name == surrender_column ? need : coefficients[variable.name];
    };
    double* added = line(rows());
    double surplus = -need;
    for (int place = 0; place < count(nonbasic_); ++place) {
        added[place] = coefficient(nonbasic_[place]);
        surplus += added[place] * nonbasic_[place].value;
    }
    for (int row = 0; row < rows(); ++row) {
        const double factor = coefficient(basic_[row]);
        if (factor != 0.0) kernels::add_multiple(added, line(row), factor, count(nonbasic_));
        surplus += factor * basic_[row].value;
    }
    basic_.push_back({name, true, surplus, 0.0, infinity});
}

void CoverLp::drop_slack_rows() {
    for (int row = rows() - 1; row >= 0; --row) {
        if (!is_slack(row)) continue;
        if (row + 1 < rows()) std::copy_n(line(rows() - 1), nonbasic_.size(), line(row));
        basic_[row] = basic_.back();
        basic_.pop_back();
    }
}

// Of the few rows that are farthest outside their bounds, the steepest.
int CoverLp::leaving_row() const {
    double farthest = tolerance::lp_noise;
    const auto excess = [&](int row) {
        return std::max(basic_[row].lower - basic_[row].value, basic_[row].value - basic_[row].upper);
    };
    for (int row = 0; row < rows(); ++row) farthest = std::max(farthest, excess(row));
    int best = -1;
    double best_merit = 0.0;
    for (int row = 0; row < rows(); ++row) {
        const double own = excess(row);
        if (own < CoverTuning::priced_share * farthest || own <= tolerance::lp_noise) continue;
        const double merit = own * own / (1.0 + kernels::squared_norm(line(row), count(nonbasic_)));
        if (merit > best_merit) {
            best_merit = merit;
            best = row;
        }
    }
    return best;
}

void CoverLp::solve(double ceiling, int most_pivots) {
    for (int done = 0; done < most_pivots && !has_passed(ceiling); ++done) {
        const int row = leaving_row();
        if (row < 0) return;
        const bool rises = basic_[row].value < basic_[row].lower;
        const int place = kernels::least_ratio(reduced_costs_.data(), line(row), moves_.data(), rises ? 1.0 : -1.0,
                                               tolerance::integral, count(nonbasic_));
        if (place < 0) return expire();
        pivot(row, place, rises ? basic_[row].lower : basic_[row].upper);
    }
}

double CoverLp::rise(int rank, bool picks, double ceiling, CoverLp& trial) const {
    trial = *this;
    trial.fix(picks, [&](int other) { return other == rank; });
    trial.solve(ceiling, PickingTuning::trial_pivots);
    return std::min(trial.objective_, ceiling) - objective_;
}

void CoverLp::pivot(int row, int place, double bound) {
    const int width = count(nonbasic_);
    double* pivot_line = line(row);
    const double rate = pivot_line[place];
    const double step = (bound - basic_[row].value) / rate;
    objective_ += reduced_costs_[place] * step;
    nonbasic_[place].value += step;
    basic_[row].value = bound;

    for (int other = 0; other < width; ++other) pivot_line[other] *= -1.0 / rate;
    pivot_line[place] = 1.0 / rate;
    const auto substitute = [&](double* target) {
        const double factor = std::exchange(target[place], 0.0);
        if (factor != 0.0) kernels::add_multiple(target, pivot_line, factor, width);
    };
    for (int other = 0; other < rows(); ++other) {
        if (other == row) continue;
        basic_[other].value += line(other)[place] * step;
        substitute(line(other));
    }
    substitute(reduced_costs_.data());
    std::swap(basic_[row], nonbasic_[place]);
    const Variable& left = nonbasic_[place];
    moves_[place] = left.lower == left.upper ? 0.0 : bound == left.lower ? 1.0 : -1.0;
    pivots_ += pivots_ >= 0;
}

void CoverLp::read_point(Numbers& by_rank) const {
    std::fill(by_rank.begin(), by_rank.end(), 0.0);
    for (const auto* variables : {&basic_, &nonbasic_})
        for (const Variable& variable : *variables)
            if (variable.is_free_column() && variable.value > 0.0)
                by_rank[variable.name] = std::min(variable.value, 1.0);
}

void CoverLp::read_multipliers(std::vector<Multiplier>& positive) const {
    positive.clear();
    for (int place = 0; place < count(nonbasic_); ++place)
        if (nonbasic_[place].is_row && reduced_costs_[place] > 0.0)
            positive.push_back({nonbasic_[place].name, reduced_costs_[place]});
}

}  // namespace oig
