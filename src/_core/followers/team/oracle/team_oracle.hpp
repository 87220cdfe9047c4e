#pragma once

#include "followers/team/oracle/search.hpp"
#include "replies/oracle.hpp"

namespace oig::team {

// The heuristic of a follower with hours or several routes.
class TeamOracle final : public Oracle {
  public:
    TeamOracle(const Network& network, const Clock& clock, std::uint64_t seed)
        : network_(network), clock_(clock), search_(network, clock, seed) {}

    Reply simplest() const override { return network_.first_reply(); }
    long long work() const override { return search_.descents; }
    double length(const Reply& reply) const override;
    Reply repair(const Reply& start, const Numbers& values, int kicks, double target) override;
    std::vector<Reply> breed(const ReplyPool& pool, const Numbers& values, int kicks, double target) override;
    Reply pad(const Reply& reply, const Numbers& prizes) override { return search_.filled(reply, prizes); }

  private:
    Reply cross(const Reply& mother, const Reply& father);

    const Network& network_;
    const Clock& clock_;
    Search search_;
};

// The reply's stops by route, without those that serve nothing.
std::vector<Nodes> stripped(const Network& network, const Reply& reply, const Numbers& values);

}  // namespace oig::team
