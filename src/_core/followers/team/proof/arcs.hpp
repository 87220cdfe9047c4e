#pragma once

#include "followers/team/network.hpp"

namespace oig::team {

// The arcs that one kind of route may use. One more node, the gate, stands for its depot and its end.
class Arcs {
  public:
    explicit Arcs(int nodes) : gate_(nodes), bits_(nodes + 1, nodes + 1) {}

    // All that some best reply to these values needs.
    Arcs(const Network& network, int kind, const Numbers& values);

    int gate() const { return gate_; }
    bool has(int from, int to) const { return has_bit(bits_[from], to); }
    void add(int from, int to) { set_bit(bits_[from], to); }
    void remove(int from, int to) { clear_bit(bits_[from], to); }

    template <class Visit>
    void for_each_from(int from, Visit visit) const {
        for_common_bits(bits_[from], bits_[from], bits_.words(), visit);
    }

    long long size() const;
    bool leaves(int node) const;
    bool allow(const Nodes& stops) const;
    void remove_node(int node);

    // Leaves no other way out of the first stop, and none into the second.
    void tie(int from, int to);

  private:
    int gate_;
    BitMatrix bits_;
};

}  // namespace oig::team
