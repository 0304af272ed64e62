#pragma once

#include <array>
#include <atomic>
#include <chrono>

#include "core/interrupt.hpp"

namespace weldcrack {

enum class Phase { meshing, ordering, assembly, factorisation, count };

/// Adds its lifetime to the process's total for one phase, which the benchmark reports.
class PhaseClock {
 public:
  struct Total {
    std::atomic<double> seconds = 0;
    std::atomic<size_t> count = 0;
  };

  explicit PhaseClock(Phase phase) : phase_(phase) {}
  ~PhaseClock() {
    total(phase_).seconds +=
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
    ++total(phase_).count;
  }
  PhaseClock(const PhaseClock&) = delete;
  PhaseClock& operator=(const PhaseClock&) = delete;

  static Total& total(Phase phase) {
    static std::array<Total, static_cast<size_t>(Phase::count)> totals;
    return totals[static_cast<size_t>(phase)];
  }
  static void reset() {
    for (int phase = 0; phase < static_cast<int>(Phase::count); ++phase) {
      total(static_cast<Phase>(phase)).seconds = 0;
      total(static_cast<Phase>(phase)).count = 0;
    }
  }

 private:
  Phase phase_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

template <class Work>
auto timed(Phase phase, const Work& work) {
  allow_interrupt();
  const PhaseClock clock(phase);
  return work();
}

}  // namespace weldcrack
