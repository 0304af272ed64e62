#pragma once

#include "sif/formula/samples.hpp"

/// The first step of a fit: a long Chebyshev series through the samples.
///
/// Terms that are picked to suit the samples alone also suit their gaps, and go astray there. So a
/// series with far more terms is fitted first. A smooth function's coefficients fall geometrically
/// with their degree, and a penalty holds them to that where the samples leave them open (ridge
/// regression). The formula then only has to follow this series, which is known everywhere.
namespace weldcrack::formula {

using Powers = std::vector<int>;

/// A table of the polynomials of degree 0 to `degree` in one variable, with a column for each.
using Polynomials = Eigen::ArrayXXd (*)(const Eigen::ArrayXd& at, int degree);
Eigen::ArrayXXd chebyshev_polynomials(const Eigen::ArrayXd& at, int degree);
Eigen::ArrayXXd plain_powers(const Eigen::ArrayXd& at, int degree);

/// A row for each place and a column for each term: the product of its variables' polynomials.
Eigen::MatrixXd products(Polynomials polynomials, const Eigen::MatrixXd& places,
                         const std::vector<Powers>& terms);

struct Series {
  std::vector<Powers> degrees;
  Eigen::VectorXd coefficients;

  [[nodiscard]] Eigen::VectorXd at(const Eigen::MatrixXd& places) const;
};

/// Holds each fold's sums, so that the series can be fitted cheaply without any of the folds.
class FoldedSeries {
 public:
  /// `scatter` is how far from the series one joint is expected to lie.
  FoldedSeries(const ScaledSamples& samples, double scatter);

  [[nodiscard]] Series without(const std::vector<size_t>& left_out) const;
  /// The series less the values, at the samples of these folds.
  [[nodiscard]] std::vector<double> residuals(const Series& series,
                                              const std::vector<size_t>& folds) const;
  /// A series for each of so many groups of folds, fitted without that group.
  struct CrossValidation {
    std::vector<Series> series;
    /// At every sample but the corners, each from the series that has not seen its joint.
    std::vector<double> residuals;

    /// The largest standard error of the series at any of these places, by the jackknife. It shows
    /// where the joints leave a gap, which no residual can.
    [[nodiscard]] double largest_standard_error(const Eigen::MatrixXd& places) const;
  };
  [[nodiscard]] CrossValidation cross_validated(size_t groups) const;

 private:
  const ScaledSamples& samples_;
  std::vector<Powers> degrees_;
  Eigen::VectorXd penalties_;
  std::vector<Eigen::MatrixXd> normal_matrices_;  ///< Their lower halves.
  std::vector<Eigen::VectorXd> right_sides_;
};

}  // namespace weldcrack::formula
