#pragma once

#include <unordered_map>

#include "base/arena.hpp"

namespace oig {

// Feasible tours, one for each set of nodes, stored so that the whole pool is scored in one pass.
class TourPool {
  public:
    explicit TourPool(const Arena& arena);

    // The tour's index, which holds until `shrink`.
    int add(const Tour& tour);
    int size() const { return count(entries_); }
    Tour tour(int index) const { return {entries_[index].stops.begin(), entries_[index].stops.end()}; }

    // The tour's nodes as bits, numbered by rank: bit 0 is the largest prize of the arena.
    const Word* ranks(int index) const { return ranks_[index]; }
    int rank_of(int node) const { return rank_of_[node]; }
    int node_at(int rank) const { return node_at_[rank]; }

    // Each tour's full prize less `losses[i]` for each of its nodes.
    const Numbers& score(const Numbers& losses);

    // The indices of the `most` highest of the last scores, highest first.
    std::vector<int> leaders(int most) const;

    void mark_useful(int index) { entries_[index].last_use = std::max(entries_[index].last_use, ++uses_); }
    void pin(int index) { entries_[index].last_use = std::numeric_limits<std::int64_t>::max(); }

    // Past its capacity, the pool forgets the tours that have been of no use for longest.
    void shrink();

  private:
    struct Entry {
        std::vector<std::uint16_t> stops;
        double length;
        std::int64_t last_use;
    };

    const Arena& arena_;
    Nodes node_at_, rank_of_;
    std::vector<Entry> entries_;
    BitMatrix ranks_;
    std::vector<std::vector<std::uint8_t>> members_;  // By node, a byte for each tour.
    Numbers full_prizes_, scores_;
    std::unordered_map<Word, int> index_by_hash_;
    std::int64_t uses_ = 0;
};

}  // namespace oig
