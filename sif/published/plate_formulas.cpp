#include "sif/published/plate_formulas.hpp"

#include <boost/math/special_functions/ellint_2.hpp>
#include <cmath>
#include <numbers>

#include "sif/plane/k_factors.hpp"

namespace weldcrack::published {
namespace {

using std::pow;
using std::numbers::pi;

double tangent_correction(double x) {
  return std::sqrt(std::abs(std::tan(pi * x / 2)) / (pi * x / 2));
}

}  // namespace

PlateFactors newman_raju(double a, double c, double thickness, double width, double phi) {
  const bool shallow = a <= c;
  const double r = shallow ? a / c : c / a;
  const double s = a / thickness;
  const double sine = std::sin(phi);
  const double cosine = std::cos(phi);

  const double m1 = shallow ? 1.13 - 0.09 * r : std::sqrt(r) * (1 + 0.04 * r);
  const double m2 = shallow ? -0.54 + 0.89 / (0.2 + r) : 0.2 * pow(r, 4);
  const double m3 = shallow ? 0.5 - 1 / (0.65 + r) + 14 * pow(1 - r, 24) : -0.11 * pow(r, 4);
  const double g = 1 + (0.1 + 0.35 * (shallow ? 1 : r) * s * s) * pow(1 - sine, 2);
  const double f_phi =
      std::sqrt(shallow ? std::hypot(r * cosine, sine) : std::hypot(r * sine, cosine));
  const double f_w = sif::secant_correction(std::min(2 * c / width * std::sqrt(s), 1.0));
  const double q = 1 + 1.464 * pow(r, 1.65);
  const double tension = (m1 + m2 * s * s + m3 * pow(s, 4)) * g * f_phi * f_w / std::sqrt(q);

  const double r75 = pow(r, 0.75);
  const double h1 =
      shallow ? 1 - 0.34 * s - 0.11 * r * s
              : 1 - (0.04 + 0.41 * r) * s + (0.55 - 1.93 * r75 + 1.38 * r75 * r75) * s * s;
  const double g1 = shallow ? -1.22 - 0.12 * r : -2.11 + 0.77 * r;
  const double g2 =
      shallow ? 0.55 - 1.05 * r75 + 0.47 * r75 * r75 : 0.55 - 0.72 * r75 + 0.14 * r75 * r75;
  const double h2 = 1 + g1 * s + g2 * s * s;
  return {tension, tension * (h1 + (h2 - h1) * pow(sine, 0.2 + r + 0.6 * s))};
}

double buried_flaw(double a, double c, double ligament, double width) {
  const double x = a / (a + ligament);
  const double r = pow(a / c, 1.5);
  return (1 + 0.05 * x * x / (0.11 + r) + 0.29 * pow(x, 4) / (0.23 + r)) *
         sif::secant_correction(2 * c / width * std::sqrt(x)) /
         std::sqrt(1 + 1.464 * pow(a / c, 1.65));
}

double albrecht_fisher_eq8(double aspect, double a_over_t) {
  using Double = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
  // Past a = c the depth is the major axis, and Φ = (a/c) E(k) with the axes exchanged.
  const double minor = std::min(aspect, 1 / aspect);
  const double phi =
      std::max(aspect, 1.0) * boost::math::ellint_2(std::sqrt(1 - minor * minor), Double());
  return (1 + 0.12 * (1 - aspect)) / phi * sif::secant_correction(a_over_t);
}

double albrecht_fisher_half_length(double a, double inch) {
  return 1.088 * pow(a / inch, 0.946) * inch;
}

PlateFactors edge_crack(double x) {
  const double fade = 1 - std::sin(pi * x / 2);
  const double common = tangent_correction(x) / std::abs(std::cos(pi * x / 2));
  return {common * (0.752 + 2.02 * x + 0.37 * pow(fade, 3)),
          common * (0.923 + 0.199 * pow(fade, 4))};
}

double double_edge_crack(double x) {
  return (1 + 0.122 * pow(std::cos(pi * x / 2), 4)) * tangent_correction(x);
}

}  // namespace weldcrack::published
