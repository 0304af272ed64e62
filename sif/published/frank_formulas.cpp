#include "sif/published/frank_formulas.hpp"

#include <cmath>
#include <numbers>

#include "compliance/polynomial.hpp"
#include "sif/plane/k_factors.hpp"

namespace weldcrack::published {

using compliance::polynomial;
using sif::secant_correction;
using std::numbers::pi;

double harrison_eq21(double thickness, double leg, double a) {
  const double w = thickness / 2 + leg;
  return thickness / (2 * w) * std::sqrt(2 * w * std::abs(std::tan(pi * a / (2 * w))));
}

double frank_eq28(double thickness, double leg, double a) {
  const double ratio = leg / thickness;
  const double x = a / (thickness / 2 + leg);
  const double lambda = polynomial(frank_eq25, ratio) + polynomial(frank_eq26, ratio) * x;
  return lambda / (1 + 2 * ratio) * std::sqrt(pi * a) * secant_correction(x);
}

double frank_eq37(double lambda_bar, double w_prime, double a) {
  const double x = a / w_prime;
  return lambda_bar * polynomial(frank_eq36, x) * std::sqrt(pi * a) * secant_correction(x);
}

}  // namespace weldcrack::published
