#pragma once

#include <Eigen/Core>
#include <vector>

namespace weldcrack::formula {

/// Chooses a regression's terms one at a time, by Gauss–Jordan pivots on the matrix of their mean
/// products (the sweep operator). After the pivots on the chosen terms, the matrix holds what is
/// left of each other term, and of the target, once those are fitted. So each gain is read off.
class Stepwise {
 public:
  /// The last row and column are the target's. The first term is chosen at once, and stays.
  explicit Stepwise(Eigen::MatrixXd mean_products);

  /// Adds the term that lowers the residual most, and then exchanges chosen terms for others as
  /// long as that lowers it further. False if no term is left that the chosen ones do not span.
  bool grow();

  [[nodiscard]] const std::vector<Eigen::Index>& chosen() const { return chosen_; }
  [[nodiscard]] double mean_square() const { return std::max(matrix_(target_, target_), 0.0); }

 private:
  [[nodiscard]] Eigen::VectorXd column_of(Eigen::Index term) const;
  void exchange();
  /// Moves a term from one of the two lists to the other.
  void pivot(Eigen::Index term);

  Eigen::MatrixXd matrix_;  ///< It is symmetric, and only its lower half is kept up to date.
  Eigen::Index target_;
  std::vector<Eigen::Index> chosen_;
  std::vector<Eigen::Index> others_;
};

}  // namespace weldcrack::formula
