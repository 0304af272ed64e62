#pragma once

#include <Eigen/Core>
#include <vector>

namespace weldcrack::reliability {

struct Estimate {
  double value = 0;
  double standard_error = 0;
};

/// The distribution of weighted lives from `start` on, in a memory that does not grow with their
/// number. Each figure is a ratio of sums of weights, with its error by the delta method.
class Tally {
 public:
  /// Probabilities are exact sums at the lives in `marks`, and interpolated over 1.2% elsewhere.
  Tally(double start, const std::vector<double>& marks, int variables);

  /// An infinite life never fails. `u` is the sample's standard normal variables.
  void add(double life, double weight, const Eigen::VectorXd& u);

  [[nodiscard]] double total() const { return weights_.sum(); }
  /// That the life is this or less.
  [[nodiscard]] Estimate probability(double life) const;
  /// The life by which this share has failed; infinite if fewer ever do.
  [[nodiscard]] Estimate quantile(double probability) const;

  /// For each variable, its part of the squared shift in the mean of u among the lives up to this
  /// one, with the sign of its shift. For a plane limit that is FORM's α². Empty if there is none.
  [[nodiscard]] std::vector<Estimate> importance(double life) const;

 private:
  [[nodiscard]] Eigen::Index bin_of(double life) const;
  [[nodiscard]] double life_at(double probability) const;

  std::vector<double> edges_;  ///< Each bin's highest life. One more bin holds the rest.
  Eigen::ArrayXd weights_;
  Eigen::ArrayXd squares_;
  Eigen::ArrayXd least_;
  Eigen::ArrayXd most_;
  /// Sums of w u, w² u and w² u², with a column for each bin.
  std::array<Eigen::ArrayXXd, 3> moments_;
};

}  // namespace weldcrack::reliability
