#pragma once

#include <atomic>
#include <chrono>
#include <limits>

namespace oig {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

inline double now() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

// Tells a search when to stop: at a deadline, or once another thread cancels it.
class Clock {
  public:
    void allow(double seconds) { deadline_ = now() + seconds; }
    void cancel() { cancelled_ = true; }
    bool cancelled() const { return cancelled_; }
    double remaining() const { return cancelled_ ? 0.0 : deadline_ - now(); }
    bool expired() const { return remaining() <= 0.0; }

    double core_seconds = 0.0;  // Time spent in the core's hot paths, for the statistics.

  private:
    std::atomic<bool> cancelled_{false};
    double deadline_ = infinity;
};

// Adds its own lifetime to a total.
class Stopwatch {
  public:
    explicit Stopwatch(double& total) : total_(total), start_(now()) {}
    Stopwatch(const Stopwatch&) = delete;
    Stopwatch& operator=(const Stopwatch&) = delete;
    ~Stopwatch() { total_ += now() - start_; }

  private:
    double& total_;
    double start_;
};

}  // namespace oig
