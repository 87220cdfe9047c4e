#pragma once

#include <array>

#include "base/random.hpp"
#include "followers/network.hpp"

namespace oig {

// Edge assembly crossover (Nagata and Kobayashi 2013; on directed maps, Nagata and Soler 2012).
//
// Where two tours differ, their edges fall into trails that alternate between the two.
// Trading a whole trail leaves every node with two edges or none, so a child takes any trails from the donor.
class Crossover {
  public:
    // What trading a trail adds, before any subtours are joined.
    struct Trail {
        double value = 0.0, length = 0.0;
    };

    explicit Crossover(const Network& network) : network_(network) {}

    // Splits the difference between two tours at random. There are no trails if either has fewer than three nodes.
    const std::vector<Trail>& split(const Tour& base, const Tour& donor, const Numbers& values, Random& random);

    // The base with the flagged trails traded. It may be too long.
    Tour child(const std::vector<char>& traded);

    // The edges of a child that the base lacks.
    std::vector<std::pair<int, int>> new_edges(const Tour& tour) const;

  private:
    using Links = std::vector<std::array<int, 2>>;  // The nodes before and after each, or -1 off the tour.

    void link(const Tour& tour, Links& links) const;
    void align_donor(const Tour& base);
    void follow(int start, int previous, Nodes& cycle);
    void splice(Tour& tour, const Nodes& subtour) const;

    const Network& network_;
    std::array<Links, 2> parents_, trail_of_;  // For the base and the donor. A shared edge is on trail -1.
    Links links_;
    std::vector<Trail> trails_;
    std::vector<char> placed_;
};

}  // namespace oig
