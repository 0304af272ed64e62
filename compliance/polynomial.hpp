#pragma once

#include <span>
#include <vector>

namespace weldcrack::compliance {

/// c[0] + c[1] x + c[2] x² + …
inline double polynomial(std::span<const double> c, double x) {
  double sum = 0;
  for (size_t i = c.size(); i-- > 0;) sum = sum * x + c[i];
  return sum;
}

struct PolynomialFit {
  std::vector<double> coefficients;  ///< From the constant up.
  double standard_error;             ///< Of estimate; 0 without spare points.
};

/// Least squares. The power `left_out`, if any, is held at zero.
PolynomialFit fit_polynomial(std::span<const double> x, std::span<const double> y, int degree,
                             int left_out = -1);

}  // namespace weldcrack::compliance
