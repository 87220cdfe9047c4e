#pragma once

#include "followers/team/network.hpp"

namespace oig::team {

// One route, with the times that test a change in constant time (Vansteenwegen, Souffriau, Vanden Berghe and Van
// Oudheusden 2009). All are by position in the path.
struct Itinerary {
    int kind = 0;
    Nodes path;           // The depot, the stops and the end.
    Numbers leave;        // The earliest departure.
    Numbers latest;       // The latest arrival that keeps the rest in time.
    Numbers ahead, back;  // The travel up to here, and the same with every leg reversed.
    Numbers saving;       // The travel and service that skipping this stop would save.

    int stops() const { return count(path) - 2; }
};

// A reply under change. It is feasible at all times: a change that is not is refused.
class Plan {
  public:
    Plan(const Network& network, const Reply& reply);

    const Network& network() const { return *network_; }
    int size() const { return count(routes_); }
    const Itinerary& operator[](int route) const { return routes_[route]; }

    int route_of(int node) const { return places_[node].route; }  // -1 if it is no stop.
    int position_of(int node) const { return places_[node].position; }

    bool assign(int route, const Nodes& path);
    bool assign(int first, const Nodes& first_path, int second, const Nodes& second_path);

    // Replaces all between two positions with the node, or with nothing if that is -1.
    bool splice(int route, int after, int before, int node);

    // Drops the stops that are worth nothing, unless they are shortcuts that the route needs.
    void strip(const Numbers& values);

    // A stop whose neighbours on its route have changed since it was last returned, or -1.
    int next_touched();

    double value(const Numbers& values) const;
    double length() const;
    Reply reply(const Numbers& values) const;

  private:
    struct Place {
        int route = -1, position = 0;
        int before = -1, after = -1;
        bool touched = false;
    };

    bool fits(int route, const Nodes& path) const;
    void vacate(int route);
    void occupy(int route, const Nodes& path);

    const Network* network_;
    std::vector<Itinerary> routes_;
    std::vector<Place> places_;
    Nodes touched_, scratch_;
};

}  // namespace oig::team
