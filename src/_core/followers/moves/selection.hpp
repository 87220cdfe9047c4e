#pragma once

#include "base/clock.hpp"
#include "followers/moves/route.hpp"

namespace oig {

// A route with the moves that change which nodes it visits.
class Selection {
  public:
    Selection(const Network& network, const Clock& clock)
        : route(network), clock_(&clock), held_(network.size, 0), coarse_(4 * network.padded_size) {}

    // `values` must outlive the search.
    void load(const Tour& tour, const Numbers& values);
    double value() const { return value_; }

    void insert(int node);
    void remove(int first_stop, int last_stop);

    // A held node is neither inserted nor trimmed by the moves below, until `release`.
    void hold(int node);
    void release();

    // Removes the worthless stops that are no shortcut.
    bool drop_worthless();

    // Inserts nodes, the most value for its detour first, while any fits.
    bool fill();

    // Replaces one stop by a node that is worth more, or as much at less length.
    bool exchange();

    // Gets back within the limit by dropping the stops of least value for their length; false if it cannot.
    bool trim();

    // Drops the run of consecutive stops of least value that alone gets back within the limit, if one does.
    void trim_run();

    // About the detour of a node outside the route or less, as a share of the limit.
    float detour_floor(int node) { return floors()[node]; }
    void price_new_edges();

    Route route;

  private:
    struct Victim {
        double value;
        float saving;
        int stop;
    };

    void place(int node, int edge);
    double worth(int stop) const { return (*values_)[route[stop]]; }
    float coarse_worth(int node) const { return static_cast<float>((*values_)[node] * worth_scale_); }
    void list(int node);
    void note_saving(int stop);
    const std::vector<Victim>& best_victims();

    const Clock* clock_;
    const Numbers* values_ = nullptr;
    double value_ = 0.0;

    double worth_scale_ = 1.0;
    std::vector<char> held_;
    Nodes held_nodes_;

    // By node and in single precision, for the kernels that propose a move. New edges lower the floors at once, and a
    // lost edge is noticed only when its node is about to be chosen. A worth is -1 if the node may not be moved so.
    std::vector<float> coarse_;
    float* floors() { return coarse_.data(); }
    float* savings() { return floors() + route.network().padded_size; }
    float* worths_outside() { return savings() + route.network().padded_size; }
    float* worths_inside() { return worths_outside() + route.network().padded_size; }

    // Working space, which a copy need not have.
    struct Scratch {
        Scratch() = default;
        Scratch(const Scratch&) {}
        Scratch& operator=(const Scratch&) { return *this; }

        Flags offers;
        std::vector<Victim> victims;
    } scratch_;
};

// The tour without the worthless stops that are no shortcut, and reordered. It collects as much and is no longer.
Tour stripped(const Network& network, const Tour& tour, const Numbers& values);

}  // namespace oig
