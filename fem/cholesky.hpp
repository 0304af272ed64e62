#pragma once

#include <functional>
#include <memory>

#include "fem/elimination.hpp"

namespace weldcrack::fem {

/// A = L Lᵀ for a sum of element matrices, which is never formed. Unknown i of the node at the
/// place p has the number p · per_node + i. Threads may share it.
class Cholesky {
 public:
  /// Gives an element's whole symmetric matrix, node by node. It need last only until the next
  /// call.
  using ElementSource = std::function<const double*(int element)>;

  /// The plan must outlive this. Throws std::runtime_error unless A is positive definite.
  Cholesky(const Elimination& plan, int per_node, const ElementSource& source);

  /// L⁻¹ b and L⁻ᵀ b. Several right-hand sides may follow each other in `b`.
  [[nodiscard]] std::vector<double> forward(std::vector<double> b) const {
    return solve(std::move(b), true);
  }
  [[nodiscard]] std::vector<double> backward(std::vector<double> b) const {
    return solve(std::move(b), false);
  }

  /// L(row, column), for row ≥ column among the unknowns of the last nodes.
  [[nodiscard]] double entry(int row, int column) const;

 private:
  [[nodiscard]] int pivots_of(int front) const { return per_node_ * plan_.fronts[front].pivots; }
  [[nodiscard]] int size_of(int front) const {
    return pivots_of(front) + per_node_ * static_cast<int>(plan_.kept[front].size());
  }
  template <int per_node>
  void factorise(const ElementSource& source);
  [[nodiscard]] std::vector<double> solve(std::vector<double> b, bool forwards) const;

  const Elimination& plan_;
  int per_node_;
  std::vector<size_t> starts_;         ///< Of each front's columns.
  std::unique_ptr<double[]> columns_;  ///< Each from its diagonal down.
};

}  // namespace weldcrack::fem
