#include "sif/life/weibull.hpp"

#include <algorithm>
#include <cmath>

namespace weldcrack::life {

std::vector<Level> weibull_levels(double range, double shape, double cycles) {
  // With x = (s/q)^shape, the damage under an exponent m is spread as x^(m/shape) exp(−x). That has
  // died out by the last x, and the ranges below the first are too small or too rare to count.
  const double at_range = std::log(cycles);
  const double first = std::max(std::pow(1e-3, shape), 1e-6);
  const double last = std::max(at_range, 12 / shape) + 30;
  constexpr int classes = 4000;
  const double ratio = std::pow(last / first, 1.0 / classes);
  std::vector<Level> levels;
  levels.reserve(classes + 1);
  double from = 0;
  for (int i = 0; i <= classes; ++i) {
    const double to = first * std::pow(ratio, i);
    const double middle = (from + to) / 2;
    levels.push_back({range * std::pow(middle / at_range, 1 / shape),
                      cycles * std::exp(-from) * -std::expm1(from - to)});
    from = to;
  }
  return levels;
}

}  // namespace weldcrack::life
