#pragma once

#include "followers/team/proof/exact_method.hpp"
#include "followers/team/proof/labelling.hpp"

namespace oig::team {

// The best single route, by labelling that forbids a cycle only once a best path has had it (Righini and Salani 2009).
// The passes alternate in direction, so that each is pruned by the last. It gives up when they grow too large.
class SingleRoute final : public ExactMethod {
  public:
    SingleRoute(const Network& network, const Clock& clock, const Numbers& values, double upper, Limits limits);

    Reply step(double wanted) override;
    double bound() const override { return bound_; }

  private:
    const Network& network_;
    const Clock& clock_;
    const Profits profits_;
    const long long most_labels_;
    std::vector<Arcs> arcs_;
    Neighbourhoods neighbourhoods_;
    Direction direction_ = backward;
    Records completions_;
    double bound_;
};

}  // namespace oig::team
