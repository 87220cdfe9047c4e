#pragma once

#include <limits>
#include <unordered_map>

#include "replies/reply.hpp"

namespace oig {

// Feasible replies, one for each set of nodes, stored so that the whole pool is scored in one pass.
class ReplyPool {
  public:
    explicit ReplyPool(Numbers full_prizes);

    // The reply's index, which holds until `shrink`.
    int add(const Reply& reply);
    int size() const { return count(entries_); }
    Reply reply(int index, const Numbers& values) const;
    double value(int index, const Numbers& values) const;
    double full_value(int index) const { return full_values_[index]; }

    // The reply's nodes as bits, numbered by rank: bit 0 is the largest prize.
    const Word* ranks(int index) const { return ranks_[index]; }
    int rank_of(int node) const { return rank_of_[node]; }
    int node_at(int rank) const { return node_at_[rank]; }

    // Each reply's full prize less `losses[i]` for each of its nodes.
    const Numbers& score(const Numbers& losses);

    // The indices of the `most` highest of the last scores, highest first.
    std::vector<int> best_scored(int most) const;

    // Up to `most` replies that stand high in the last scores and differ from each other.
    std::vector<int> varied(int most) const;

    void mark_useful(int index) { entries_[index].last_use = std::max(entries_[index].last_use, ++uses_); }
    void pin(int index) { entries_[index].last_use = std::numeric_limits<std::int64_t>::max(); }

    // Past its capacity, the pool forgets the replies that have been of no use for longest.
    void shrink();

    // Gives each pool the replies that the others have found or used since the last time.
    static void share(const std::vector<ReplyPool*>& pools);

    const Numbers prizes;

  private:
    struct Entry {
        std::vector<std::uint16_t> nodes;
        std::vector<int> route_sizes;
        double length;
        std::int64_t last_use;
    };

    int index_of(const Entry& entry, Word hash) const;
    int insert(Entry entry, Word hash);

    Nodes node_at_, rank_of_;
    std::vector<Entry> entries_;
    BitMatrix ranks_;
    std::vector<std::vector<std::uint8_t>> members_;  // By node, a byte for each reply.
    Numbers full_values_, scores_;
    std::unordered_map<Word, int> index_by_hash_;
    std::int64_t uses_ = 0;
    std::int64_t uses_when_shared_ = 0;
};

}  // namespace oig
