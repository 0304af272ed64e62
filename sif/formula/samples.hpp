#pragma once

#include <Eigen/Core>

#include "sif/formula/fit.hpp"

namespace weldcrack::formula {

/// Of any one variable.
constexpr int most_degree = 12;

/// A request's samples on the scales on which they are fitted, and divided into folds of whole
/// joints for cross-validation.
struct ScaledSamples {
  /// Throws InputError for samples that no formula can be fitted to.
  explicit ScaledSamples(const FitRequest& request);

  /// The variables' values at a place in the cube.
  [[nodiscard]] std::vector<double> variables_at(const Eigen::RowVectorXd& place) const;
  /// From the formula's sum less the sample's `values`, to the error as a fraction.
  [[nodiscard]] double error_of(double residual) const {
    return blank.is_exponential ? std::expm1(residual) : residual;
  }

  /// Without terms. Each centre is in the middle of its range, where u runs over ± half_widths.
  Formula blank;
  std::vector<double> half_widths;
  /// The highest power of each variable that its distinct values can support.
  std::vector<int> most_powers;
  bool has_curves;
  size_t curve_points = 0;  ///< The distinct values of the last variable.

  Eigen::MatrixXd places;  ///< A row for each sample: each u over its half width, from −1 to 1.
  Eigen::VectorXd values;  ///< What the sum of the terms should come to.
  /// Wherever the formula is to hold, and densest near the ends of the ranges.
  Eigen::MatrixXd checked_places;
  size_t joints = 0;
  /// The rows of each fold. The last holds the corners of the ranges, and is never left out: no
  /// formula is used beyond them, so its error there would say nothing.
  std::vector<std::vector<Eigen::Index>> folds;
  size_t joints_in_first_fold = 0;
};

}  // namespace weldcrack::formula
