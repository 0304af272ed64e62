#pragma once

#include <algorithm>
#include <array>
#include <cmath>

namespace weldcrack {

/// Polynomial interpolation at x through the nearest `points` of the nodes least, least + 1, …,
/// most.
template <int points>
struct Lagrange {
  Lagrange(double x, int least, int most)
      : first(std::clamp(static_cast<int>(std::floor(x)) - (points - 1) / 2, least,
                         most - points + 1)) {
    for (int i = 0; i < points; ++i) {
      weight[i] = 1;
      for (int j = 0; j < points; ++j) {
        if (j != i) weight[i] *= (x - first - j) / (i - j);
      }
    }
  }

  int first;
  std::array<double, points> weight{};
};

}  // namespace weldcrack
