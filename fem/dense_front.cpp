#include "fem/dense_front.hpp"

#include <algorithm>
#include <cmath>

#include "core/wide_vectors.hpp"

namespace weldcrack::fem {
namespace {

using Lanes
    [[gnu::vector_size(lanes * sizeof(double)), gnu::aligned(alignof(double)), gnu::may_alias]] =
        double;

[[gnu::always_inline]] inline Lanes& lanes_at(double* first) {
  return *reinterpret_cast<Lanes*>(first);
}

/// Takes from the block of columns at `first` what the columns before `depth` owe it.
[[gnu::always_inline]] inline void update_block(const DenseFront& front, int first, int depth) {
  const std::ptrdiff_t stride = front.stride();
  for (int row = first; row < front.size; row += 2 * lanes) {
    // As a template's argument, Lanes would lose its attributes.
    Lanes sums[2][lanes] = {};
    double* source = front.values;
    for (int k = 0; k < depth; ++k, source += stride) {
      for (int j = 0; j < lanes; ++j) {
        sums[0][j] += lanes_at(source + row) * source[first + j];
        sums[1][j] += lanes_at(source + row + lanes) * source[first + j];
      }
    }
    for (int j = 0; j < lanes; ++j) {
      lanes_at(front.column(first + j) + row) -= sums[0][j];
      lanes_at(front.column(first + j) + row + lanes) -= sums[1][j];
    }
  }
}

WELDCRACK_WIDE_VECTORS bool eliminate_columns(DenseFront front, int pivots) {
  for (int first = 0; first < front.size; first += lanes) {
    if (first > 0) update_block(front, first, std::min(first, pivots));
    for (int j = first; j < std::min(first + lanes, pivots); ++j) {
      double* const column = front.column(j);
      if (!(column[j] > 0)) return false;
      const double scale = 1 / std::sqrt(column[j]);
      std::fill(column + first, column + j, 0);
      for (int row = first; row < front.size; row += lanes) lanes_at(column + row) *= scale;
      for (int later = j + 1; later < first + lanes; ++later) {
        const double share = column[later];
        for (int row = first; row < front.size; row += lanes)
          lanes_at(front.column(later) + row) -= share * lanes_at(column + row);
      }
    }
  }
  return true;
}

WELDCRACK_WIDE_VECTORS void forward_columns(const double* column, int pivots, int size, double* x) {
  for (int j = 0; j < pivots; column += size - j++) {
    const Lanes solved = lanes_at(x + lanes * j) /= column[0];
    for (int row = j + 1; row < size; ++row) lanes_at(x + lanes * row) -= column[row - j] * solved;
  }
}

WELDCRACK_WIDE_VECTORS void backward_columns(const double* column, int pivots, int size,
                                             double* x) {
  column += std::ptrdiff_t{pivots} * (2 * size - pivots + 1) / 2;
  for (int j = pivots; j-- > 0;) {
    column -= size - j;
    // Two sums, so that each need not wait for the last.
    Lanes even = lanes_at(x + lanes * j);
    Lanes odd = {};
    int row = j + 1;
    for (; row + 1 < size; row += 2) {
      even -= column[row - j] * lanes_at(x + lanes * row);
      odd -= column[row + 1 - j] * lanes_at(x + lanes * (row + 1));
    }
    if (row < size) even -= column[row - j] * lanes_at(x + lanes * row);
    lanes_at(x + lanes * j) = (even + odd) / column[0];
  }
}

}  // namespace

void DenseFront::clear() const {
  for (int first = 0; first < size; first += lanes)
    std::fill(column(first) + first, column(first + lanes), 0);
}

bool DenseFront::eliminate(int pivots) const { return eliminate_columns(*this, pivots); }

void solve_forward(const double* columns, int pivots, int size, double* x) {
  forward_columns(columns, pivots, size, x);
}

void solve_backward(const double* columns, int pivots, int size, double* x) {
  backward_columns(columns, pivots, size, x);
}

}  // namespace weldcrack::fem
