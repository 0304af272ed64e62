#pragma once

#include "sif/formula/series.hpp"
#include "sif/formula/stepwise.hpp"

namespace weldcrack::formula {

/// The second step of a fit: ever longer formulas that follow the series over all of its ranges.
///
/// Means are taken with Chebyshev's weight, which is heavy near the ends of each range. Least
/// squares under it comes close to the least worst error.
class TermSearch {
 public:
  /// The centres and the candidate terms are chosen for a formula that ends at this root mean
  /// square, or else at so many terms.
  TermSearch(const ScaledSamples& samples, const Series& series, double rms, size_t most_terms);

  /// Takes one more term. False if there is none.
  bool grow() { return stepwise_.grow(); }
  [[nodiscard]] size_t size() const { return stepwise_.chosen().size(); }
  [[nodiscard]] double rms() const { return std::sqrt(stepwise_.mean_square()); }

  struct Candidate {
    Formula formula;
    double worst;  ///< Its sum's largest distance from the series.
  };
  /// The formula of the present terms, with coefficients that level the peaks of its error.
  [[nodiscard]] Candidate candidate() const;

 private:
  const ScaledSamples& samples_;
  std::vector<Powers> terms_;
  Formula formula_;             ///< Without terms.
  Eigen::RowVectorXd centres_;  ///< As places in the cube.
  Stepwise stepwise_;
  Eigen::VectorXd targets_;  ///< The series at the checked places.
};

}  // namespace weldcrack::formula
