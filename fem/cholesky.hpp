#pragma once

#include <memory>
#include <vector>

#include "core/thread_limit.hpp"

namespace weldcrack::fem {

/// At these sizes threads only cost time, and they would make the last digits vary.
/// OpenBLAS's limit is the whole process's, so hold one round any threads that factorise at once.
struct OneThread {
  inline static const ThreadLimit::Knob openmp{"omp_get_max_active_levels",
                                               "omp_set_max_active_levels"};
  inline static const ThreadLimit::Knob blas{"openblas_get_num_threads",
                                             "openblas_set_num_threads"};
  ThreadLimit openmp_limit{openmp, 0};
  ThreadLimit blas_limit{blas, 1};
};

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

  /// Takes another A of the same pattern, in the same memory and without a new analysis.
  void refactorise(const SparseColumns& lower);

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
