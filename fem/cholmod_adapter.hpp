#pragma once

#include <Eigen/Core>
#include <memory>
#include <span>
#include <vector>

#include "fem/lists.hpp"

/// All that weldcrack asks of CHOLMOD. It is implemented in a module (core/module.hpp), so that a
/// command which solves nothing does not load CHOLMOD and its BLAS.
///
/// A symmetric matrix is given by the rows in each column of its lower triangle, in any order.
/// Entries above the diagonal are ignored. Every function throws std::bad_alloc if memory runs
/// out, and may be called from several threads at once.
namespace weldcrack::fem {

/// The factor L of A = L Lᵀ.
class NumericFactor {
 public:
  virtual ~NumericFactor() = default;

  /// L⁻¹b and L⁻ᵀb. Several right-hand sides may follow each other in `b`.
  [[nodiscard]] virtual std::vector<double> forward(std::span<const double> b) const = 0;
  [[nodiscard]] virtual std::vector<double> backward(std::span<const double> b) const = 0;
  /// The last `size` rows of L's last `size` columns.
  [[nodiscard]] virtual Eigen::MatrixXd last_block(int size) const = 0;
};

/// Where the factor's entries lie. One analysis serves every matrix of the same pattern.
class SymbolicFactor {
 public:
  virtual ~SymbolicFactor() = default;

  /// The analysed nodes in the order of elimination. It differs from their given order only by
  /// bringing together those that can share a dense block, which changes no entry of the factor.
  [[nodiscard]] virtual std::span<const int> order() const = 0;
  /// Takes the matrix of the unknowns, numbered node by node in order(). Returns null unless it is
  /// positive definite.
  [[nodiscard]] virtual std::unique_ptr<const NumericFactor> factorise(
      const Lists& columns, std::span<const double> values) const = 0;
};

class Cholmod {
 public:
  virtual ~Cholmod() = default;

  /// An order of a graph's vertices that keeps the factor sparse. Those whose `group` is 1 come
  /// after those whose group is 0.
  [[nodiscard]] virtual std::vector<int> sparse_order(const Lists& graph,
                                                      std::vector<int> group) const = 0;
  /// Analyses a matrix from the graph of its nodes, each of which stands for `per_node` unknowns.
  [[nodiscard]] virtual std::unique_ptr<const SymbolicFactor> analyse(const Lists& graph,
                                                                      int per_node) const = 0;
};

extern "C" const Cholmod* weldcrack_cholmod();

}  // namespace weldcrack::fem
