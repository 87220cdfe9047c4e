#include "base/kernels.hpp"

// Where the loader can choose by processor, a portable binary carries an AVX2 copy too.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define OIG_VECTORISED __attribute__((target_clones("avx2", "default")))
#else
#define OIG_VECTORISED
#endif

namespace oig::kernels {

OIG_VECTORISED void lower_detours(double* __restrict cheapest, const double* first, const double* second, double direct,
                                  int size) {
    for (int i = 0; i < size; ++i) {
        const double detour = first[i] + second[i] - direct;
        cheapest[i] = detour < cheapest[i] ? detour : cheapest[i];
    }
}

OIG_VECTORISED void subtract_members(double* __restrict scores, const std::uint8_t* members, double loss, int size) {
    for (int i = 0; i < size; ++i) scores[i] -= loss * members[i];
}

OIG_VECTORISED void add_multiple(double* __restrict target, const double* source, double factor, int size) {
    for (int i = 0; i < size; ++i) target[i] += factor * source[i];
}

OIG_VECTORISED void update_weights(double* __restrict weights, const double* column, const double* overlaps,
                                   double square, double linear, double least, int size) {
    for (int i = 0; i < size; ++i) {
        const double weight = weights[i] + column[i] * (square * column[i] + linear * overlaps[i]);
        weights[i] = weight > least ? weight : least;
    }
}

}  // namespace oig::kernels
