#pragma once

#include "followers/tour/tour_search.hpp"
#include "replies/oracle.hpp"

namespace oig {

// The oracle of a follower with one route and no opening hours. A reply's nodes are its tour.
class TourOracle : public Oracle {
  public:
    TourOracle(const Network& network, const Clock& clock, std::uint64_t seed)
        : search(network, clock, seed), network_(network), clock_(clock) {}

    Reply simplest() const override { return {network_.shortest_tour()}; }
    long long work() const override { return search.work; }
    double length(const Reply& reply) const override;
    Reply repair(const Reply& start, const Numbers& values, int kicks, double target) override;
    std::vector<Reply> breed(const ReplyPool& pool, const Numbers& values, int kicks, double target) override;
    Reply pad(const Reply& reply, const Numbers& prizes) override { return {search.pad(reply.nodes, prizes)}; }

    TourSearch search;

  private:
    Tour random_start();

    const Network& network_;
    const Clock& clock_;
};

}  // namespace oig
