#include "sif/life/sn_fit.hpp"

#include <algorithm>
#include <boost/math/distributions/non_central_t.hpp>
#include <boost/math/distributions/normal.hpp>
#include <vector>

#include "sif/polynomial.hpp"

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
  std::vector<double> x;
  std::vector<double> y;
  for (size_t i = 0; i < ranges.size(); ++i) {
    x.push_back(std::log10(ranges[i]));
    y.push_back(std::log10(cycles[i]));
  }
  const sif::PolynomialFit line = sif::fit_polynomial(x, y, 1);
  return SnFit{line.coefficients[0], -line.coefficients[1], line.standard_error,
               tolerance_factor(static_cast<double>(x.size()))};
}

std::span<const Category> aashto_categories() {
  static constexpr std::array<Category, 8> categories{{{"A", 250e8, 24},
                                                       {"B", 120e8, 16},
                                                       {"B'", 61e8, 12},
                                                       {"C", 44e8, 10},
                                                       {"C'", 44e8, 12},
                                                       {"D", 22e8, 7},
                                                       {"E", 11e8, 4.5},
                                                       {"E'", 3.9e8, 2.6}}};
  return categories;
}

std::span<const NchrpCategory> nchrp_categories() {
  static constexpr std::array<NchrpCategory, 5> categories{{{"A", {60, 36, 24}, 24},
                                                            {"B", {45, 27.5, 18}, 16},
                                                            {"C", {32, 19, 13}, 10},
                                                            {"D", {27, 16, 10}, 7},
                                                            {"E", {21, 12.5, 8}, 5}}};
  return categories;
}

std::optional<std::string_view> aashto_category_met(const SnFit& fit, double least_range,
                                                    double most_range, double ksi) {
  for (const Category& category : aashto_categories()) {
    const auto clears = [&](double range) {
      return lower_life(fit, range) >= category.constant / std::pow(range / ksi, 3);
    };
    if (clears(least_range) && clears(most_range)) return category.name;
  }
  return std::nullopt;
}

std::optional<std::string_view> nchrp_category_met(const SnFit& fit, double ksi) {
  for (const NchrpCategory& category : nchrp_categories()) {
    const auto clears = [&](double range, double life) {
      return lower_life(fit, range * ksi) >= life;
    };
    if (std::ranges::equal(category.ranges, nchrp_lives, clears)) return category.name;
  }
  return std::nullopt;
}

}  // namespace weldcrack::life
