#pragma once

#include <cstdint>

namespace oig {

// The SplitMix64 finaliser: a bijection that spreads every input bit.
inline std::uint64_t mix(std::uint64_t word) {
    word = (word ^ (word >> 30)) * 0xbf58476d1ce4e5b9ULL;
    word = (word ^ (word >> 27)) * 0x94d049bb133111ebULL;
    return word ^ (word >> 31);
}

// The standard distributions draw differently in each standard library; this one does not.
class Random {
  public:
    explicit Random(std::uint64_t seed) : state_(mix(seed)) {}

    int below(int count) { return static_cast<int>(((next() >> 32) * static_cast<std::uint64_t>(count)) >> 32); }
    double unit() { return static_cast<double>(next() >> 11) * 0x1p-53; }
    bool chance(double probability) { return unit() < probability; }

  private:
    std::uint64_t next() { return mix(state_ += 0x9e3779b97f4a7c15ULL); }

    std::uint64_t state_;
};

}  // namespace oig
