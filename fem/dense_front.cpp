#include "fem/dense_front.hpp"

#include <algorithm>
#include <array>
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

/// Takes from `tall` blocks of the columns at `first` what the columns before `depth` owe them.
template <int tall>
[[gnu::always_inline]] inline void update_blocks(const DenseFront& front, int row, int first,
                                                 int depth) {
  const std::ptrdiff_t stride = front.stride();
  // As a template's argument, Lanes would lose its attributes.
  Lanes sums[tall][lanes];
  double* const target = front.column(first) + row;
  for (int j = 0; j < lanes; ++j) {
    for (int i = 0; i < tall; ++i) sums[i][j] = lanes_at(target + j * stride + i * lanes);
  }
  double* source = front.values;
  for (int k = 0; k < depth; ++k, source += stride) {
    for (int j = 0; j < lanes; ++j) {
      for (int i = 0; i < tall; ++i)
        sums[i][j] -= lanes_at(source + row + i * lanes) * source[first + j];
    }
  }
  for (int j = 0; j < lanes; ++j) {
    for (int i = 0; i < tall; ++i) lanes_at(target + j * stride + i * lanes) = sums[i][j];
  }
}

[[gnu::always_inline]] inline void update_columns(const DenseFront& front, int first, int depth) {
  int row = first;
  for (; row + 2 * lanes < front.size; row += 3 * lanes) update_blocks<3>(front, row, first, depth);
  if (row + lanes < front.size) {
    update_blocks<2>(front, row, first, depth);
  } else if (row < front.size) {
    update_blocks<1>(front, row, first, depth);
  }
}

/// Eliminates `count` of the columns at `first`: on their diagonal block, and then alike below it.
[[gnu::always_inline]] inline bool pivot_columns(const DenseFront& front, int first, int count) {
  std::array<double*, lanes> columns{};
  for (int j = 0; j < lanes; ++j) columns[j] = front.column(first + j);
  std::array<double, lanes> scales{1, 1, 1, 1};
  std::array<std::array<double, lanes>, lanes> shares{};
  for (int j = 0; j < count; ++j) {
    double* const head = columns[j] + first;
    if (!(head[j] > 0)) return false;
    scales[j] = 1 / std::sqrt(head[j]);
    for (int i = j; i < lanes; ++i) shares[j][i] = head[i] *= scales[j];
    for (int later = j + 1; later < lanes; ++later) {
      for (int i = later; i < lanes; ++i) columns[later][first + i] -= head[later] * head[i];
    }
  }
  for (int row = first + lanes; row < front.size; row += lanes) {
    Lanes done[lanes];
    for (int j = 0; j < lanes; ++j) {
      Lanes sum = lanes_at(columns[j] + row);
      for (int k = 0; k < j; ++k) sum -= shares[k][j] * done[k];
      lanes_at(columns[j] + row) = done[j] = scales[j] * sum;
    }
  }
  return true;
}

WELDCRACK_WIDE_VECTORS bool eliminate_columns(DenseFront front, int pivots) {
  for (int first = 0; first < front.size; first += lanes) {
    if (first > 0) update_columns(front, first, std::min(first, pivots));
    if (first < pivots && !pivot_columns(front, first, std::min(lanes, pivots - first)))
      return false;
  }
  return true;
}

/// Most columns are too short to be worth a call to memmove, which a plain copy would become.
WELDCRACK_WIDE_VECTORS double* pack_columns(DenseFront front, int from, int to, double* into) {
  for (int j = from; j < to; into += front.size - j++) {
    double* const column = front.column(j) + j;
    for (int i = 0; i < front.size - j; i += lanes) lanes_at(into + i) = lanes_at(column + i) + 0.0;
  }
  return into;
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
    // Several sums, so that each need not wait for the last.
    Lanes sums[lanes] = {lanes_at(x + lanes * j)};
    int row = j + 1;
    for (; row + lanes <= size; row += lanes) {
      for (int i = 0; i < lanes; ++i)
        sums[i] -= column[row + i - j] * lanes_at(x + lanes * (row + i));
    }
    for (; row < size; ++row) sums[0] -= column[row - j] * lanes_at(x + lanes * row);
    lanes_at(x + lanes * j) = ((sums[0] + sums[1]) + (sums[2] + sums[3])) * (1 / column[0]);
  }
}

}  // namespace

void DenseFront::clear() const {
  for (int first = 0; first < size; first += lanes)
    std::fill(column(first) + first, column(first + lanes), 0);
}

bool DenseFront::eliminate(int pivots) const { return eliminate_columns(*this, pivots); }

double* DenseFront::pack(int from, int to, double* into) const {
  return pack_columns(*this, from, to, into);
}

void solve_forward(const double* columns, int pivots, int size, double* x) {
  forward_columns(columns, pivots, size, x);
}

void solve_backward(const double* columns, int pivots, int size, double* x) {
  backward_columns(columns, pivots, size, x);
}

}  // namespace weldcrack::fem
