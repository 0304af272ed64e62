#include "fem/dense.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Householder>
#include <algorithm>
#include <array>
#include <cstring>

#include "core/wide_vectors.hpp"

namespace weldcrack::fem {
namespace {

using Eigen::Index;

/// The operands of sum += A B. B has a stride each way, so that it may be a transpose.
struct Product {
  Eigen::Ref<Eigen::MatrixXd>& sum;
  const MatrixView& a;
  const double* b;
  Index b_row_stride;
  Index b_column_stride;
};

/// Works through the sum in tiles that fit in the registers: `packs` vectors of `lanes` numbers
/// high, and four columns wide. The sum must be at least one tile high. The last tile each way
/// repeats some of its neighbour's work, and discards that.
template <class Pack, int lanes, int packs>
[[gnu::always_inline]] inline void add_tiles(const Product& product) {
  constexpr int height = packs * lanes;
  constexpr int width = 4;
  const Index rows = product.sum.rows();
  const Index columns = product.sum.cols();
  for (Index row = 0; row < rows; row += height) {
    const Index top = std::min(row, rows - height);
    for (Index column = 0; column < columns; column += width) {
      std::array<const double*, width> b{};
      for (int j = 0; j < width; ++j)
        b[j] = product.b + std::min(column + j, columns - 1) * product.b_column_stride;
      Pack tile[width][packs] = {};  // NOLINT(*-c-arrays): std::array would drop Pack's attribute.
      for (Index k = 0; k < product.a.cols(); ++k) {
        for (int i = 0; i < packs; ++i) {
          Pack a;
          std::memcpy(&a, product.a.data() + k * product.a.outerStride() + top + i * lanes,
                      sizeof a);
          for (int j = 0; j < width; ++j) tile[j][i] += a * b[j][k * product.b_row_stride];
        }
      }
#pragma GCC unroll width
      for (int j = 0; j < width; ++j) {
        if (column + j >= columns) break;
        double* const sum = &product.sum(top, column + j);
        std::array<double, height> gain;
        std::memcpy(gain.data(), tile[j], sizeof gain);
        if (top == row) {
          for (int i = 0; i < height; ++i) sum[i] += gain[i];
        } else {
          for (Index i = row - top; i < height; ++i) sum[i] += gain[i];
        }
      }
    }
  }
}

WELDCRACK_WIDE_VECTORS void multiply(const Product& product) {
  if (product.sum.rows() >= 8) {
    add_tiles<FourDoubles, 4, 2>(product);
  } else if (product.sum.rows() >= 4) {
    add_tiles<FourDoubles, 4, 1>(product);
  } else {
    add_tiles<double, 1, 1>(product);
  }
}

}  // namespace

void add_product(Eigen::Ref<Eigen::MatrixXd> sum, const MatrixView& a, const MatrixView& b) {
  eigen_assert(sum.rows() == a.rows() && a.cols() == b.rows() && b.cols() == sum.cols());
  multiply({sum, a, b.data(), 1, b.outerStride()});
}

void add_product_with_transpose(Eigen::Ref<Eigen::MatrixXd> sum, const MatrixView& a,
                                const MatrixView& b) {
  eigen_assert(sum.rows() == a.rows() && a.cols() == b.cols() && b.rows() == sum.cols());
  multiply({sum, a, b.data(), b.outerStride(), 1});
}

void add_rank_update(Eigen::Ref<Eigen::MatrixXd> sum, const MatrixView& a) {
  constexpr Index panel = 16;
  for (Index first = 0; first < a.rows(); first += panel) {
    const Index below = a.rows() - first;
    const Index count = std::min(panel, below);
    add_product_with_transpose(sum.block(first, first, below, count), a.bottomRows(below),
                               a.middleRows(first, count));
  }
  sum.triangularView<Eigen::StrictlyUpper>() = sum.transpose();
}

Eigen::MatrixXd product(const MatrixView& a, const MatrixView& b) {
  Eigen::MatrixXd result = Eigen::MatrixXd::Zero(a.rows(), b.cols());
  add_product(result, a, b);
  return result;
}

// Both solves take one column at a time, since Eigen's blocked forms are very slow to compile.

std::optional<Eigen::MatrixXd> solve_positive_definite(const MatrixView& a, const MatrixView& b) {
  const Eigen::LLT<Eigen::MatrixXd> factor(a);
  if (factor.info() != Eigen::Success) return std::nullopt;
  Eigen::MatrixXd x = b;
  for (auto column : x.colwise()) factor.solveInPlace(column);
  return x;
}

Eigen::MatrixXd least_squares(const MatrixView& a, const MatrixView& b) {
  // Reflections turn [A B] into [R QᵀB].
  const Index unknowns = a.cols();
  Eigen::MatrixXd both(a.rows(), unknowns + b.cols());
  both.leftCols(unknowns) = a;
  both.rightCols(b.cols()) = b;
  for (Index k = 0; k < unknowns; ++k) {
    auto reflector = both.col(k).tail(a.rows() - k);
    double scale = 0;
    double diagonal = 0;
    reflector.makeHouseholderInPlace(scale, diagonal);
    reflector[0] = 1;
    for (Index j = k + 1; j < both.cols(); ++j) {
      auto column = both.col(j).tail(reflector.size());
      column -= scale * reflector.dot(column) * reflector;
    }
    reflector[0] = diagonal;
  }
  Eigen::MatrixXd x = both.topRightCorner(unknowns, b.cols());
  for (auto column : x.colwise())
    both.topLeftCorner(unknowns, unknowns).triangularView<Eigen::Upper>().solveInPlace(column);
  return x;
}

}  // namespace weldcrack::fem
