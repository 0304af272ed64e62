#include "compliance/bessel_table.hpp"
#include "compliance/row_kernel.hpp"
#include "compliance/seam_spectrum.hpp"
#include "fem/dense.hpp"
#include "tests/support/checks.hpp"

namespace weldcrack::test::kernels_test {
namespace {

using namespace compliance;
using Eigen::MatrixXd;

TEST_SUITE_BEGIN("compliance");

MatrixXd random_matrix(Dice& dice, int rows, int columns) {
  MatrixXd matrix(rows, columns);
  for (Eigen::Index i = 0; i < matrix.size(); ++i) matrix(i) = dice.between(-1, 1);
  return matrix;
}

TEST_CASE("a product of any shape adds to its own block, and to nothing else") {
  Dice dice(5);
  for (int rows = 1; rows <= 19; ++rows) {
    for (const int columns : {1, 3, 4, 9}) {
      const int inner = 1 + rows * columns % 7;
      const MatrixXd a = random_matrix(dice, rows + 1, inner);
      const MatrixXd b = random_matrix(dice, inner, columns);
      MatrixXd sum = random_matrix(dice, rows + 2, columns + 2);
      MatrixXd expected = sum;
      expected.block(1, 1, rows, columns) += 2 * a.bottomRows(rows).lazyProduct(b);
      fem::add_product(sum.block(1, 1, rows, columns), a.bottomRows(rows), b);
      fem::add_product_with_transpose(sum.block(1, 1, rows, columns), a.bottomRows(rows),
                                      MatrixXd(b.transpose()));
      CHECK((sum - expected).norm() < 1e-13);
    }
  }
}

TEST_CASE("Cholesky's solve of the normal equations agrees with the least-squares solve") {
  Dice dice(6);
  const MatrixXd a = random_matrix(dice, 60, 37);
  const MatrixXd b = random_matrix(dice, 60, 2);
  const MatrixXd transpose = a.transpose();
  MatrixXd normal = MatrixXd::Zero(37, 37);
  fem::add_rank_update(normal, transpose);
  CHECK((normal - fem::product(transpose, a)).norm() < 1e-12);
  const MatrixXd right = fem::product(transpose, b);
  const MatrixXd x = fem::least_squares(a, b);
  CHECK((fem::product(normal, x) - right).norm() < 1e-11);
  CHECK((fem::solve_positive_definite(normal, right).value_or(right) - x).norm() < 1e-11);
  normal(20, 20) = -1;
  CHECK_FALSE(fem::solve_positive_definite(normal, right).has_value());
}

TEST_CASE("the table of Bessel's functions holds from far below its start to past its end") {
  const BesselTable& table = BesselTable::shared();
  Dice dice(7);
  double worst = 0;
  for (int i = 0; i < 5000; ++i) {
    const double x = std::exp(dice.between(-30, 4));
    worst = std::max({worst, std::abs(table.k0(x) - std::cyl_bessel_k(0, x)),
                      std::abs(table.x_k1(x) - x * std::cyl_bessel_k(1, x))});
  }
  CHECK(worst < 2e-8);
}

TEST_CASE("a row's kernel differs from the sum over its cracks by a constant") {
  constexpr double pitch = 0.7;
  const auto summed = [](double along, double across) {
    double sum = 0;
    for (int n = 1; n < 20000; ++n)
      sum += 1 / std::hypot(n * pitch + along, across) + 1 / std::hypot(n * pitch - along, across);
    return sum;
  };
  const auto kernel = [](double along, double across) {
    double value = 0;
    RowKernel(across, pitch).evaluate({&along, 1}, {&value, 1});
    return value;
  };
  for (const double across : {0.0, 0.2, 3.0}) {
    for (const double along : {-0.69, 0.1, 0.4})
      CHECK(kernel(along, across) - kernel(0, 0) ==
            within(summed(along, across) - summed(0, 0), 1e-3));
  }
}

TEST_CASE("a spectrum's values do not depend on what was asked of it, or of others, before") {
  const auto spectrum = [] {
    return SeamSpectrum(mesh::make_outline(strip(mesh::CrackType::edge)), {}, {0.05, 0.5, 0.05, 1},
                        {0.75, 2, {0.7, 0.3}, 0.9, 24}, {});
  };
  const auto opening_block = [](const SeamSpectrum& of, double k) -> MatrixXd {
    of.prepare({&k, 1});
    MatrixXd remainder;
    of.remainder(k, 0, 8, remainder);
    return remainder.topLeftCorner(8, 8);
  };
  const MatrixXd fresh = opening_block(spectrum(), 20);
  CHECK(fresh.norm() > 0);
  const SeamSpectrum used = spectrum();
  CHECK(opening_block(used, 1) != fresh);
  // These displace its assembled system, which it must then make again.
  for (int i = 0; i < 3; ++i) CHECK(opening_block(spectrum(), 20) == fresh);
  CHECK(opening_block(used, 20) == fresh);
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::kernels_test
