#pragma once

#include <boost/math/quadrature/gauss.hpp>
#include <vector>

namespace weldcrack {

/// Calls visit(x, weight) at the points of Gauss's rule between two limits.
template <unsigned points, class Visit>
void for_gauss_points(double from, double to, const Visit& visit) {
  using Gauss = boost::math::quadrature::gauss<double, points>;
  const double half = (to - from) / 2;
  for (size_t i = 0; i < Gauss::abscissa().size(); ++i) {
    for (const double sign : {-1.0, 1.0}) {
      if (sign < 0 && Gauss::abscissa()[i] == 0) continue;
      visit(from + half * (1 + sign * Gauss::abscissa()[i]), half * Gauss::weights()[i]);
    }
  }
}

/// Keeps the points that it is called with.
struct Rule {
  std::vector<double> at;
  std::vector<double> weight;

  void operator()(double x, double w) {
    at.push_back(x);
    weight.push_back(w);
  }
};

}  // namespace weldcrack
