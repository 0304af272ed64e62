#pragma once

#include <Eigen/Core>
#include <memory>
#include <span>
#include <vector>

#include "fem/sparse_pattern.hpp"

namespace weldcrack::fem {

/// The factor alone, from the entries of the lower triangle. Null unless they are positive
/// definite.
std::unique_ptr<const NumericFactor> factorised(const SparsePattern& pattern,
                                                const std::vector<double>& values);

/// A stiffness A, factorised by CHOLMOD as L Lᵀ. Threads may share it.
class Cholesky {
 public:
  /// The pattern must outlive this. Throws std::runtime_error unless A is positive definite, and
  /// std::bad_alloc if L does not fit in memory.
  Cholesky(const SparsePattern& pattern, std::vector<double> values);

  struct Solution {
    std::vector<double> reduced;   ///< y = L⁻¹b.
    std::vector<double> unknowns;  ///< x = L⁻ᵀy, so that A x = b.
  };

  /// Throws std::runtime_error unless the residual b − A x is a negligible share of the load.
  [[nodiscard]] Solution solve(std::span<const double> load) const;

  /// L⁻ᵀy. Several vectors may follow each other in `reduced`.
  [[nodiscard]] std::vector<double> backward(std::span<const double> reduced) const {
    return factor_->backward(reduced);
  }

  /// The square block of L that belongs to the pattern's last nodes. It is the factor of the body
  /// condensed onto them.
  [[nodiscard]] Eigen::MatrixXd last_block() const {
    return factor_->last_block(pattern_.last_unknowns());
  }

 private:
  const SparsePattern& pattern_;
  std::vector<double> values_;
  std::unique_ptr<const NumericFactor> factor_;
};

}  // namespace weldcrack::fem
