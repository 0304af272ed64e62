#include "fem/cholesky.hpp"

#include <Eigen/Cholesky>
#include <set>

#include "tests/support/checks.hpp"

namespace weldcrack::test::cholesky_test {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

TEST_SUITE_BEGIN("fem");

/// A chain of random elements, each of two corners and a few nodes near them.
fem::Connectivity random_body(Dice& dice, int nodes) {
  fem::Connectivity body;
  body.is_corner.resize(nodes);
  for (int node = 0; node < nodes; ++node) {
    if (node % 3 == 0) body.is_corner[node] = true;
    if (node % 3 != 0 && dice.one_in(5)) body.last.insert(body.last.begin(), node);
    std::set own{node, node - node % 3, std::max(0, node - node % 3 - 3)};
    while (!dice.one_in(3)) own.insert((node + static_cast<int>(dice.between(0, 9))) % nodes);
    body.elements.items.insert(body.elements.items.end(), own.rbegin(), own.rend());
    body.elements.close();
  }
  return body;
}

template <int n>
void compare_with_dense(Dice& dice, int nodes) {
  const fem::SparsePattern pattern(random_body(dice, nodes), n);
  const fem::Connectivity& body = pattern.body();
  const auto random = [&](Eigen::Index rows, Eigen::Index columns) -> MatrixXd {
    return MatrixXd::NullaryExpr(rows, columns, [&] { return dice.between(-1, 1); });
  };
  std::vector<double> values = pattern.zeros();
  MatrixXd whole = MatrixXd::Zero(n * nodes, n * nodes);
  for (int e = 0; e < body.elements.size(); ++e) {
    const std::span<const int> own = body.elements[e];
    const MatrixXd root = random(n * std::ssize(own), 2 * n * std::ssize(own));
    const MatrixXd k = root * root.transpose();
    pattern.add<n>(e, [&](int i, int r, int j, int c) { return k(n * i + r, n * j + c); }, values);
    for (int i = 0; i < std::ssize(own); ++i) {
      for (int j = 0; j < std::ssize(own); ++j)
        whole.block(pattern.unknown(own[i], 0), pattern.unknown(own[j], 0), n, n) +=
            k.block(n * i, n * j, n, n);
    }
  }
  const int held = static_cast<int>(dice.between(0, n * nodes));
  pattern.hold({held}, values);
  whole.row(held) = whole.col(held) = VectorXd::Unit(n * nodes, held);
  const fem::Cholesky factor(pattern, values);
  const MatrixXd dense = whole.llt().matrixL();

  const MatrixXd loads = random(n * nodes, 3);
  const auto [reduced, solution] = factor.solve({loads.data(), static_cast<size_t>(n * nodes)});
  CHECK((dense * VectorXd::Map(reduced.data(), n * nodes)).isApprox(loads.col(0), 1e-11));
  CHECK((whole * VectorXd::Map(solution.data(), n * nodes)).isApprox(loads.col(0), 1e-11));
  const std::vector<double> back = factor.backward({loads.data(), loads.data() + loads.size()});
  CHECK((dense.transpose() * MatrixXd::Map(back.data(), n * nodes, 3)).isApprox(loads, 1e-11));
  const int last = pattern.last_unknowns();
  CHECK(factor.last_block().isApprox(dense.bottomRightCorner(last, last), 1e-11));
  for (int i = 0; i < std::ssize(body.last); ++i)
    CHECK(pattern.unknown(body.last[i], 0) == n * (nodes + i) - last);
}

TEST_CASE("the factor of any sum of elements is that of the dense matrix") {
  Dice dice(3);
  for (int nodes = 1; nodes < 70; nodes += 6) {
    compare_with_dense<2>(dice, nodes);
    compare_with_dense<3>(dice, nodes + 3);
  }
}

/// One node with two unknowns, whose values are the four of its matrix.
fem::SparsePattern one_node() { return {{{{0, 1}, {0}}, {true}}, 2}; }

TEST_CASE("an indefinite matrix is refused, not solved") {
  const fem::SparsePattern pattern = one_node();
  CHECK_THROWS_WITH(fem::Cholesky(pattern, {1, 2, 2, 1}), doctest::Contains("positive definite"));
}

TEST_CASE("a singular matrix that rounding lets through is caught by its residual") {
  // A spring of stiffness 1/3 between two free ends, and one last digit more.
  const fem::SparsePattern pattern = one_node();
  const double k = 1.0 / 3;
  const fem::Cholesky factor(pattern, {k, -k, -k, k * (1 + 9e-16)});
  const std::vector<double> balanced = factor.solve(std::array{-1.0, 1.0}).unknowns;
  CHECK(balanced[1] - balanced[0] == within(3, 1e-9));
  CHECK_THROWS_WITH(std::ignore = factor.solve(std::array{0.3, 1.0}),
                    doctest::Contains("out of balance"));
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::cholesky_test
