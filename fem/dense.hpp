#pragma once

#include <Eigen/Core>
#include <optional>

/// Products and solves of small dense matrices, compiled once.
///
/// Eigen picks its vector instructions when it is compiled, which in a package for any x86-64 means
/// SSE2. The products here pick theirs at run time (core/wide_vectors.hpp). Unlike the BLAS they
/// need no library to be loaded, no buffer and no BlasSession.
namespace weldcrack::fem {

/// A matrix, a vector or a block of either, which is not copied.
using MatrixView = Eigen::Ref<const Eigen::MatrixXd>;

/// sum += A B. In all of these, `sum` must not overlap a factor.
void add_product(Eigen::Ref<Eigen::MatrixXd> sum, const MatrixView& a, const MatrixView& b);
/// sum += A Bᵀ.
void add_product_with_transpose(Eigen::Ref<Eigen::MatrixXd> sum, const MatrixView& a,
                                const MatrixView& b);
/// sum += A Aᵀ, for a symmetric `sum`. It takes half of the work of a general product.
void add_rank_update(Eigen::Ref<Eigen::MatrixXd> sum, const MatrixView& a);

/// A B.
Eigen::MatrixXd product(const MatrixView& a, const MatrixView& b);

/// A⁻¹B by Cholesky's method, from A's lower triangle. Unset unless A is positive definite.
std::optional<Eigen::MatrixXd> solve_positive_definite(const MatrixView& a, const MatrixView& b);

/// The X that minimises |A X − B|, by Householder's QR; so A⁻¹B if A is square. A's columns must be
/// independent. The normal equations would lose twice as many digits.
Eigen::MatrixXd least_squares(const MatrixView& a, const MatrixView& b);

}  // namespace weldcrack::fem
