#include "sif/reliability/tally.hpp"

#include <algorithm>
#include <cmath>

namespace weldcrack::reliability {

using Eigen::ArrayXd;
using Eigen::Index;

Tally::Tally(double start, const std::vector<double>& marks, int variables) : edges_(marks) {
  constexpr int per_decade = 192;
  constexpr int decades = 18;
  edges_.insert(edges_.end(), {start, std::numeric_limits<double>::max()});
  for (int i = 0; i <= per_decade * decades; ++i)
    edges_.push_back(start + std::pow(10.0, 1.0 * i / per_decade));
  std::ranges::sort(edges_);
  const Index bins = std::ssize(edges_) + 1;
  weights_ = squares_ = most_ = ArrayXd::Zero(bins);
  least_ = ArrayXd::Constant(bins, HUGE_VAL);
  moments_.fill(Eigen::ArrayXXd::Zero(variables, bins));
}

Index Tally::bin_of(double life) const {
  return std::ranges::lower_bound(edges_, life) - edges_.begin();
}

void Tally::add(double life, double weight, const Eigen::VectorXd& u) {
  if (weight == 0) return;
  const Index bin = bin_of(life);
  weights_[bin] += weight;
  squares_[bin] += weight * weight;
  least_[bin] = std::min(least_[bin], life);
  most_[bin] = std::max(most_[bin], life);
  if (moments_[0].rows() == 0) return;
  moments_[0].col(bin) += weight * u.array();
  moments_[1].col(bin) += weight * weight * u.array();
  moments_[2].col(bin) += (weight * u.array()).square();
}

Estimate Tally::probability(double life) const {
  const Index bin = bin_of(life);
  const double share = life >= most_[bin]   ? 1
                       : life < least_[bin] ? 0
                                            : (life - least_[bin]) / (most_[bin] - least_[bin]);
  const auto sides = [&](const ArrayXd& sums) {
    return std::pair{sums.head(bin).sum() + share * sums[bin],
                     (1 - share) * sums[bin] + sums.tail(sums.size() - bin - 1).sum()};
  };
  const auto [failed, lasted] = sides(weights_);
  const auto [failed_squares, lasted_squares] = sides(squares_);
  const double p = failed / (failed + lasted);
  return {p, std::sqrt(failed_squares * (1 - p) * (1 - p) + lasted_squares * p * p) /
                 (failed + lasted)};
}

double Tally::life_at(double probability) const {
  double left = std::max(probability, 0.0) * total();
  for (Index bin = 0; bin + 1 < weights_.size(); ++bin) {
    if (weights_[bin] > left) return std::lerp(least_[bin], most_[bin], left / weights_[bin]);
    left -= weights_[bin];
  }
  return HUGE_VAL;
}

Estimate Tally::quantile(double probability) const {
  const double life = life_at(probability);
  if (std::isinf(life)) return {life, 0};
  const double error = this->probability(life).standard_error;
  return {life, (life_at(probability + error) - life_at(probability - error)) / 2};
}

std::vector<Estimate> Tally::importance(double life) const {
  struct Mean {
    ArrayXd value;
    ArrayXd variance;
  };
  const auto mean_over = [&](Index bins) {
    const auto sum = [&](size_t power) -> ArrayXd {
      return moments_[power].leftCols(bins).rowwise().sum();
    };
    const double weight = weights_.head(bins).sum();
    const ArrayXd mean = sum(0) / weight;
    return Mean{mean,
                (sum(2) - 2 * mean * sum(1) + mean.square() * squares_.head(bins).sum()).max(0) /
                    (weight * weight)};
  };
  const Mean failed = mean_over(std::min(bin_of(life) + 1, weights_.size() - 1));
  const Mean all = mean_over(weights_.size());
  const ArrayXd shift = failed.value - all.value;
  const double length = shift.square().sum();
  if (!(length > 0)) return {};
  const ArrayXd shares = shift.square() / length;
  // The variance of each squared shift.
  const ArrayXd variance = failed.variance + all.variance;
  const ArrayXd spread = 4 * shift.square() * variance + 2 * variance.square();
  std::vector<Estimate> estimates;
  for (Index i = 0; i < shift.size(); ++i) {
    const double others = std::max(spread.sum() - spread[i], 0.0);
    estimates.push_back(
        {std::copysign(shares[i], shift[i]),
         std::sqrt(std::pow(1 - shares[i], 2) * spread[i] + shares[i] * shares[i] * others) /
             length});
  }
  return estimates;
}

}  // namespace weldcrack::reliability
