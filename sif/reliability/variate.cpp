#include "sif/reliability/variate.hpp"

#include <boost/math/special_functions/erf.hpp>
#include <boost/math/tools/roots.hpp>
#include <cmath>
#include <numbers>

#include "core/input_error.hpp"

namespace weldcrack::reliability {

double probability_of_index(double beta) { return std::erfc(beta / std::numbers::sqrt2) / 2; }

double index_of_probability(double probability) {
  if (probability <= 0) return HUGE_VAL;
  if (probability >= 1) return -HUGE_VAL;
  return std::numbers::sqrt2 * boost::math::erfc_inv(2 * probability);
}

Variate::Variate(const Distribution& distribution) : given_(distribution) {
  const auto [family, mean, deviation] = distribution;
  if (!std::isfinite(mean + deviation) || deviation < 0)
    throw InputError("its mean must be finite, and its scatter 0 or more");
  if (family != Family::lognormal && family != Family::weibull) return;
  if (mean <= 0) throw InputError("a lognormal or Weibull variable's mean must be above 0");
  const double log_spread = std::log1p(std::pow(deviation / mean, 2));
  if (family == Family::lognormal) {
    shape_ = std::sqrt(log_spread);
    scale_ = mean * std::exp(-log_spread / 2);
    return;
  }
  const auto excess = [&](double shape) {
    return std::lgamma(1 + 2 * shape) - 2 * std::lgamma(1 + shape) - log_spread;
  };
  if (!(excess(20) > 0)) throw InputError("its scatter is too wide for a Weibull variable");
  shape_ = boost::math::tools::bisect(excess, 0.0, 20.0, [](double low, double high) {
             return high - low < 1e-12;
           }).first;
  scale_ = mean / std::tgamma(1 + shape_);
}

double Variate::at(double normal) const {
  switch (given_.family) {
    case Family::lognormal: return scale_ * std::exp(shape_ * normal);
    case Family::weibull:
      return scale_ * std::pow(normal < 0 ? -std::log1p(-probability_of_index(-normal))
                                          : -std::log(probability_of_index(normal)),
                               shape_);
    case Family::uniform:
      return given_.mean +
             std::numbers::sqrt3 * given_.deviation * std::erf(normal / std::numbers::sqrt2);
    default: return given_.mean + given_.deviation * normal;
  }
}

}  // namespace weldcrack::reliability
