#pragma once

#include <Eigen/Core>
#include <cstdint>
#include <functional>
#include <vector>

/// Importance sampling of independent standard normal variables u.
///
/// Samples come from a mixture q of unit normals, and each has the weight φ(u)/q(u). One part of
/// the mixture is φ itself, which bounds the weights. The others are spread over all levels of
/// probability, so that one set of samples gives a whole curve.
namespace weldcrack::reliability {

/// The lower, the worse. Threads call it at once.
using Score = std::function<double(const Eigen::VectorXd&)>;

class Proposal {
 public:
  /// Plain sampling.
  Proposal(int variables, std::uint64_t seed);

  /// Finds where the score is low by subset simulation (Au and Beck, 2001), which follows several
  /// ways to fail at once: to a probability of 1e-7, and on to 1e-12 while it is above `lowest`.
  void aim(const Score& score, double lowest);

  /// It depends only on the seed and the index.
  [[nodiscard]] Eigen::VectorXd sample(std::uint64_t index) const;
  [[nodiscard]] double weight(const Eigen::VectorXd& u) const;

 private:
  void add(const std::vector<Eigen::VectorXd>& centres, double share);

  std::uint64_t seed_;
  Eigen::MatrixXd centres_;  ///< A column for each part.
  Eigen::ArrayXd shares_;
};

}  // namespace weldcrack::reliability
