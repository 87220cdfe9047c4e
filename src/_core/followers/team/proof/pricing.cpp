#include "followers/team/proof/pricing.hpp"

#include <cmath>

#include "base/tolerances.hpp"
#include "followers/team/tuning.hpp"

namespace oig::team {

Pricing::Pricing(const Network& network, const Clock& clock, const Numbers& values, const std::vector<Arcs>& arcs,
                 long long most_labels)
    : neighbourhoods(network, arcs, PricingTuning::fine_neighbours),
      network_(network),
      clock_(clock),
      values_(values),
      most_labels_(most_labels),
      coarse_(network, arcs, PricingTuning::coarse_neighbours) {}

Profits Pricing::profits(const Master& master, const Numbers& node_prices, bool with_rows) const {
    Profits result(values_);
    for (int node : network_.stops) result.of_node[node] -= node_prices[node];
    for (int row = 0; with_rows && row < count(master.rows()); ++row)
        if (master.prices.of_row[row] > 0.0) result.add_row(master.rows()[row], master.prices.of_row[row]);
    return result;
}

bool Pricing::add_routes(Master& master, int kind, const Labelled& found, double wanted) const {
    bool added = false;
    for (const Nodes& stops : found.routes)
        if (const Route route{kind, stops}; master.gain(route) > PricingTuning::least_gain * wanted)
            added |= master.add(route);
    return added;
}

bool Pricing::quick(Master& master, const Subproblem& subproblem, const Numbers& node_prices, int width,
                    double wanted) {
    const Profits earned = profits(master, node_prices, true);
    bool added = false;
    for (int kind = 0; kind < count(network_.kinds); ++kind) {
        const double threshold = std::min(master.prices.of_kind[kind], 0.0);
        Pass pass{kind, subproblem.arcs[kind], earned, threshold, forward, neighbourhoods, most_labels_};
        pass.width = width;
        const Labelled found = label(network_, pass, clock_);
        work += found.work;
        added |= add_routes(master, kind, found, wanted);
    }
    return added;
}

// Each pass knows more than the one before, which prunes it. The last goes forward, so its routes are in time.
Labelled Pricing::passes(const Master& master, const Arcs& arcs, int kind, double threshold) {
    const Profits plain = profits(master, master.prices.of_node, false);
    const Profits penalised = profits(master, master.prices.of_node, true);
    Labelled last;
    const int first = penalised.penalties.empty() ? 1 : 2;
    for (int left = first; left >= 0 && last.outcome == Labelled::complete; --left) {
        const Pass pass{kind,         left == first ? arcs : last.used,       left == 0 ? penalised : plain,
                        threshold,    left % 2 == 0 ? forward : backward,     left == first ? coarse_ : neighbourhoods,
                        most_labels_, left == first ? nullptr : &last.records};
        last = label(network_, pass, clock_);
        work += last.work;
    }
    return last;
}

// With the rows priced out, a reply is worth at most their prices and, for each route, the most that one earns.
Pricing::Exact Pricing::exact(Master& master, const Subproblem& subproblem, double wanted) {
    const Prices& prices = master.prices;
    const long long work_before = work;
    double total = std::accumulate(prices.of_row.begin(), prices.of_row.end(), 0.0);
    double magnitude = total;
    for (int node : network_.stops) {
        total += prices.of_node[node];
        magnitude += std::abs(prices.of_node[node]) + values_[node];
    }
    Exact result;
    for (int kind = 0; kind < count(network_.kinds); ++kind) {
        const double threshold = prices.of_kind[kind] + tolerance::rounding * wanted;
        const Labelled found = passes(master, subproblem.arcs[kind], kind, threshold);
        result.outcome = found.outcome;
        if (found.outcome != Labelled::complete) return result;
        result.added |= add_routes(master, kind, found, wanted);
        // Where a route may idle and earn 0, its price is no less.
        result.best.push_back(std::max(threshold, found.best));
        total += count(network_.kinds[kind].routes) * result.best.back();
    }
    result.bound = total + tolerance::certificate * magnitude * (1 + count(network_.kind_of));
    result.work = work - work_before;
    return result;
}

void Pricing::eliminate_arcs(const Master& master, Subproblem& subproblem, const Exact& priced, double gap) {
    for (int kind = 0; kind < count(network_.kinds); ++kind) {
        Labelled found = passes(master, subproblem.arcs[kind], kind, priced.best[kind] - gap);
        if (found.outcome == Labelled::complete) subproblem.arcs[kind] = std::move(found.used);
    }
}

}  // namespace oig::team
