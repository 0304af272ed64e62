#pragma once

#include <memory>
#include <vector>

namespace weldcrack::fem {

/// Compressed columns of a square matrix. A pattern leaves `values` empty.
struct SparseColumns {
  std::vector<int> starts;
  std::vector<int> rows;
  std::vector<double> values;

  [[nodiscard]] int size() const { return static_cast<int>(starts.size()) - 1; }
};

/// A fill-reducing order for a symmetric pattern (both triangles given), in which the columns
/// listed in `last` come last and in that order.
std::vector<int> order_with_last(const SparseColumns& pattern, const std::vector<int>& last);

/// A = L Lᵀ by CHOLMOD, on one thread, in the order given.
class Cholesky {
 public:
  /// Takes A's lower triangle. Throws std::runtime_error unless A is positive definite, and
  /// std::bad_alloc if its factor does not fit in memory.
  explicit Cholesky(const SparseColumns& lower);
  ~Cholesky();
  Cholesky(const Cholesky&) = delete;
  Cholesky& operator=(const Cholesky&) = delete;

  /// L⁻¹ b and L⁻ᵀ b. Several right-hand sides may follow each other in `b`.
  [[nodiscard]] std::vector<double> forward(std::vector<double> b) const;
  [[nodiscard]] std::vector<double> backward(std::vector<double> b) const;

  /// L(row, column), for row ≥ column.
  [[nodiscard]] double entry(int row, int column) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace weldcrack::fem
