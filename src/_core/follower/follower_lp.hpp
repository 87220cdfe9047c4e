#pragma once

#include "base/arena.hpp"
#include "base/clock.hpp"
#include "cuts/cut.hpp"
#include "lp/sparse.hpp"

namespace oig {

// The columns and rows of the follower's LP, and the edges that wait outside it.
//
// Columns: a visit for each node, a switch for each cluster ("the tour enters it"), then the edges.
// Rows: a degree equation for each node, the length limit, then the cuts.
class FollowerLp {
  public:
    struct Edge {
        int a, b;
    };
    struct Pricing {
        double loss = 0.0;  // The most by which the edges outside can lower the bound.
        std::vector<Edge> attractive;
    };

    // A `sparse` LP starts from near neighbours and the `known` tour, and leaves out what no best tour needs.
    // Otherwise it has every edge.
    FollowerLp(const Arena& arena, Numbers values, std::vector<Nodes> clusters, const Tour& known, bool sparse);

    int first_edge() const { return arena.size + count(clusters); }
    int columns() const { return first_edge() + count(edges_); }
    int rows() const { return arena.size + 1 + count(cut_rows_); }
    int column_of(int a, int b) const;  // -1 outside the LP.
    bool is_alive(int node) const { return alive_[node]; }

    Rows degree_rows() const;
    Rows length_row() const;

    // Appends the cuts as rows. Only a sparse LP tracks its rows, since only it gains columns.
    Rows write(const Cuts& cuts);
    void drop_rows(const std::vector<int>& indices);

    Support support(const double* point) const;

    // Looks for outside edges of negative reduced cost between nodes whose `upper` bound allows a visit.
    Pricing price(const double* multipliers, const double* upper);

    // Forgets each outside edge that would cost more than `room` to use, its ends' reduced costs included.
    void eliminate(const double* multipliers, const double* reduced_costs, const double* upper, double room);

    Sparse admit(const std::vector<Edge>& edges);
    std::vector<Edge> outside_edges() const;

    // Removes edge columns. Those with a positive `upper` bound wait outside again.
    void drop_columns(const std::vector<int>& indices, const double* upper);

    const Arena& arena;
    const Numbers values;
    const std::vector<Nodes> clusters;

  private:
    // A row has coefficient -2 on the edges within `set`, or else +1 on those that leave it.
    struct SetRow {
        Nodes set;
        bool within;
    };
    struct Incidence {
        int other, column;
    };

    void allow_edges();
    void keep_shortcuts_only(int node);
    void enter(Edge edge);
    SetRow sparsest_form(const Nodes& set);
    BitMatrix memberships() const;

    // The limit is scaled to half the size, so an edge that is capped still never fits.
    double length_coefficient(Edge edge) const {
        return -std::min<double>(arena.cycle_length(edge.a, edge.b) * length_scale_, arena.size);
    }

    template <class Visit>
    void scan_outside(const double* multipliers, const double* upper, double ceiling, Visit visit);

    bool sparse_;
    double length_scale_;
    std::vector<char> alive_, marked_;
    std::vector<Edge> edges_;
    std::vector<std::vector<Incidence>> incident_;
    BitMatrix outside_;  // Bit b of row a, for a < b.
    std::vector<SetRow> cut_rows_;
};

}  // namespace oig
