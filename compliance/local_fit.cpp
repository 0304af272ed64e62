#include "compliance/local_fit.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Core>
#include <algorithm>
#include <numeric>

namespace weldcrack::compliance {

LocalFit::LocalFit(std::span<const double> positions, double at, int degree, double width) {
  const auto count = std::ssize(positions);
  const auto above = std::clamp<std::ptrdiff_t>(
      std::ranges::upper_bound(positions, at) - positions.begin(), 1, count - 1);
  const double spacing = positions[above] - positions[above - 1];
  const double index = static_cast<double>(above) - (positions[above] - at) / spacing;
  const auto reach = static_cast<std::ptrdiff_t>(3.5 * width) + 1;
  const auto size = std::min(2 * reach, count);
  first_ = std::clamp<std::ptrdiff_t>(above - reach, 0, count - size);

  using Powers = Eigen::Matrix<double, Eigen::Dynamic, 1, 0, 8, 1>;
  using Normal = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, 0, 8, 8>;
  Normal normal = Normal::Zero(degree + 1, degree + 1);
  std::vector<Powers> weighted(size, Powers(degree + 1));
  Powers powers(degree + 1);
  for (std::ptrdiff_t i = 0; i < size; ++i) {
    const double x = (positions[first_ + i] - at) / (spacing * width);
    powers[0] = 1;
    for (int k = 1; k <= degree; ++k) powers[k] = powers[k - 1] * x;
    const double apart = (static_cast<double>(first_ + i) - index) / width;
    weighted[i] = std::exp(-apart * apart) * powers;
    normal += weighted[i].lazyProduct(powers.transpose());
  }
  const Eigen::LDLT<Normal> factor(normal);
  const Powers for_value = factor.solve(Powers::Unit(degree + 1, 0));
  const Powers for_slope = factor.solve(Powers::Unit(degree + 1, 1));
  for (const Powers& row : weighted) {
    value_weights_.push_back(row.dot(for_value));
    slope_weights_.push_back(row.dot(for_slope) / (spacing * width));
  }
}

double LocalFit::value(std::span<const double> samples) const {
  return std::inner_product(value_weights_.begin(), value_weights_.end(), &samples[first_], 0.0);
}

double LocalFit::slope(std::span<const double> samples) const {
  return std::inner_product(slope_weights_.begin(), slope_weights_.end(), &samples[first_], 0.0);
}

}  // namespace weldcrack::compliance
