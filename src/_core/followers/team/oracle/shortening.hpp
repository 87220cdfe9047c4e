#pragma once

#include "followers/team/oracle/plan.hpp"

namespace oig::team {

// Moves that keep the stops and save travel: or-opt and 2-opt, and between routes swaps and exchanges of tails.
class Shortening {
  public:
    // Tries them around the plan's touched stops, until none is left.
    void run(Plan& plan, const Clock& clock);

  private:
    bool move_string(Plan& plan, int route, int first, int last, bool reversed);
    bool reverse(Plan& plan, int route, int gap);
    bool exchange_tails(Plan& plan, int route, int gap);
    bool swap(Plan& plan, int route, int position);

    double least_gain_ = 0.0;
    Nodes string_, own_, other_;
};

}  // namespace oig::team
