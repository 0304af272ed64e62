#pragma once

#include <cstddef>

/// The dense work on one front. Most fronts have some 50 rows, where a call to BLAS costs more than
/// the arithmetic. These use AVX2 if the processor has it.
namespace weldcrack::fem {

/// Columns are worked on this many at a time, and so are right-hand sides.
constexpr int lanes = 4;

/// A symmetric matrix's lower triangle, by columns, with room round it for whole blocks of lanes.
struct DenseFront {
  double* values;
  int size;

  [[nodiscard]] static constexpr std::ptrdiff_t stride_for(int rows) {
    // An odd number of blocks keeps a row's entries apart in the cache.
    return (((rows + lanes - 1) / lanes + 1) | 1) * lanes;
  }
  [[nodiscard]] std::ptrdiff_t stride() const { return stride_for(size); }
  [[nodiscard]] double* column(int index) const { return values + index * stride(); }

  void clear() const;
  /// Makes the first columns those of Cholesky's factor, and the rest their Schur complement. False
  /// if a pivot is not positive.
  [[nodiscard]] bool eliminate(int pivots) const;
  /// Copies these columns end to end, each from its diagonal down, and gives their end. It may
  /// write `lanes` values past that.
  double* pack(int from, int to, double* into) const;
};

/// `columns` holds those first columns, each from its diagonal down to the row `size`. `x` has
/// `lanes` right-hand sides for each row.
void solve_forward(const double* columns, int pivots, int size, double* x);
void solve_backward(const double* columns, int pivots, int size, double* x);

}  // namespace weldcrack::fem
