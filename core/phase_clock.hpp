#pragma once

#include <array>
#include <chrono>

#include "core/interrupt.hpp"

namespace weldcrack {

enum class Phase { meshing, ordering, assembly, factorisation, count };

/// Adds its lifetime to this thread's total for one phase, which the benchmark reports.
class PhaseClock {
 public:
  using Totals = std::array<double, static_cast<size_t>(Phase::count)>;

  explicit PhaseClock(Phase phase) : phase_(phase) {}
  ~PhaseClock() {
    seconds()[static_cast<size_t>(phase_)] +=
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }
  PhaseClock(const PhaseClock&) = delete;
  PhaseClock& operator=(const PhaseClock&) = delete;

  static Totals& seconds() {
    thread_local Totals totals{};
    return totals;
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
