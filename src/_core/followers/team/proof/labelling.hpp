#pragma once

#include "followers/team/proof/neighbourhoods.hpp"
#include "followers/team/proof/row.hpp"
#include "followers/team/tuning.hpp"

namespace oig::team {

// What a route earns: the profit of each stop, less a penalty for each pair of visits in a subset row, and a
// toll for each arc within the set of a connectivity row.
struct Profits {
    explicit Profits(Numbers by_node)
        : of_node(std::move(by_node)), members(of_node.size(), 0), remembered(members), inside(members) {}

    void add_row(const SubsetRow& row, double penalty);
    void add_row(const ConnectivityRow& row, double toll);
    double toll(int from, int to) const;

    Numbers of_node, penalties, tolls;
    std::vector<Word> members, remembered, inside;  // By node, a bit for each row.
};

// By node, the most that a path has earned when it leaves by some time. Both rise from one record to the next.
struct Record {
    double time, profit;
};
using Records = std::vector<std::vector<Record>>;

// One pass of the labelling algorithm (Feillet, Dejax, Gendreau and Gueguen 2004), over the routes that earn at least
// `threshold`. It covers every true route, and may also find some that repeat a stop.
struct Pass {
    int kind;
    const Arcs& arcs;
    const Profits& profits;
    double threshold;
    Direction direction;
    Neighbourhoods& neighbourhoods;  // They grow if a cycle takes next to no time.
    long long most_labels;           // At a time.

    // The records of a pass in the other direction, with profits no lower and a threshold no higher. They bound what
    // the rest of a route can earn (Martinelli, Pecin and Poggi 2014).
    const Records* completions = nullptr;

    // With a beam, the pass proves nothing.
    Beam beam{};
};

struct Labelled {
    enum Outcome { complete, too_large, out_of_time };

    Outcome outcome = complete;
    double best = -infinity;    // No true route earns more, unless it stays under the threshold.
    std::vector<Nodes> routes;  // A few good ones, the best first.
    Records records;
    Arcs used{0};  // No true route that reaches the threshold has any other arc.
    long long work = 0;
};

Labelled label(const Network& network, const Pass& pass, const Clock& clock);

}  // namespace oig::team
