#include "sif/life/sn_fit.hpp"

#include <algorithm>
#include <boost/math/distributions/non_central_t.hpp>
#include <boost/math/distributions/normal.hpp>
#include <vector>

#include "compliance/polynomial.hpp"
#include "core/mapped.hpp"
#include "sif/published/categories.hpp"

namespace weldcrack::life {
namespace {

double lower_life(const SnFit& fit, double range) {
  return std::pow(10, fit.lower_intercept() - fit.slope * std::log10(range));
}

/// The one-sided normal tolerance factor at the centre of the data, where a line has n − 2
/// degrees of freedom.
double tolerance_factor(double n) {
  constexpr double level = 0.95;
  const double z = quantile(boost::math::normal(), level);
  return quantile(boost::math::non_central_t(n - 2, z * std::sqrt(n)), level) / std::sqrt(n);
}

}  // namespace

std::optional<SnFit> fit_sn(std::span<const double> ranges, std::span<const double> cycles) {
  if (ranges.size() < 3 || std::ranges::min(ranges) == std::ranges::max(ranges))
    return std::nullopt;
  const auto log10 = [](double value) { return std::log10(value); };
  const compliance::PolynomialFit line =
      compliance::fit_polynomial(mapped(ranges, log10), mapped(cycles, log10), 1);
  return SnFit{line.coefficients[0], -line.coefficients[1], line.standard_error,
               tolerance_factor(static_cast<double>(ranges.size()))};
}

std::optional<std::string_view> aashto_category_met(const SnFit& fit, double least_range,
                                                    double most_range, double ksi) {
  for (const published::Category& category : published::aashto_categories()) {
    const auto clears = [&](double range) {
      return lower_life(fit, range) >= category.constant / std::pow(range / ksi, 3);
    };
    if (clears(least_range) && clears(most_range)) return category.name;
  }
  return std::nullopt;
}

std::optional<int> eurocode_category_met(const SnFit& fit, double least_range, double most_range,
                                         double mpa) {
  for (const int category : published::eurocode_categories) {
    const auto clears = [&](double range) {
      return lower_life(fit, range) >= 2e6 * std::pow(category * mpa / range, 3);
    };
    if (clears(least_range) && clears(most_range)) return category;
  }
  return std::nullopt;
}

std::optional<std::string_view> nchrp_category_met(const SnFit& fit, double ksi) {
  for (const published::NchrpCategory& category : published::nchrp_categories()) {
    const auto clears = [&](double range, double life) {
      return lower_life(fit, range * ksi) >= life;
    };
    if (std::ranges::equal(category.ranges, published::nchrp_lives, clears)) return category.name;
  }
  return std::nullopt;
}

}  // namespace weldcrack::life
