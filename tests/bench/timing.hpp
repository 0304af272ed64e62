#pragma once

#include <algorithm>
#include <chrono>
#include <vector>

namespace weldcrack::bench {

/// The median wall-clock seconds of several runs.
template <class Work>
double median_seconds(int runs, const Work& work) {
  std::vector<double> times;
  for (int run = 0; run < runs; ++run) {
    const auto start = std::chrono::steady_clock::now();
    work();
    times.push_back(
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  }
  std::ranges::sort(times);
  return times[times.size() / 2];
}

}  // namespace weldcrack::bench
