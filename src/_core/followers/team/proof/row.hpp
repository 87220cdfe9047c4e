#pragma once

#include <variant>

#include "followers/team/proof/connectivity_rows.hpp"
#include "followers/team/proof/subset_rows.hpp"

namespace oig::team {

// A cut of the master: the coefficients of a reply's routes sum to at most its limit.
using Row = std::variant<SubsetRow, ConnectivityRow>;

// The labelling has one word for the rows of each family.
inline constexpr int most_rows_of_a_family = std::numeric_limits<Word>::digits;

inline int coefficient(const Row& row, const Nodes& stops) {
    return std::visit([&](const auto& each) { return each.coefficient(stops); }, row);
}

inline double limit_of(const Row& row) {
    return std::visit([](const auto& each) { return each.limit; }, row);
}

template <class Family>
int count_of(const std::vector<Row>& rows) {
    int total = 0;
    for (const Row& row : rows) total += std::holds_alternative<Family>(row);
    return total;
}

}  // namespace oig::team
