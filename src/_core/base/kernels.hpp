#pragma once

#include <cstdint>

// The innermost vector loops. Each works element by element, so every instruction set gives the same bits.
namespace oig::kernels {

// cheapest[i] = min(cheapest[i], first[i] + second[i] - direct)
void lower_detours(double* cheapest, const double* first, const double* second, double direct, int size);

// scores[i] -= loss where members[i] is 1
void subtract_members(double* scores, const std::uint8_t* members, double loss, int size);

// target[i] += factor * source[i]
void add_multiple(double* target, const double* source, double factor, int size);

// weights[i] += column[i] * (square * column[i] + linear * overlaps[i]), but at least `least`
void update_weights(double* weights, const double* column, const double* overlaps, double square, double linear,
                    double least, int size);

}  // namespace oig::kernels
