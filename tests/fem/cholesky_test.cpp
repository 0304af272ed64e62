#include "fem/cholesky.hpp"

#include <Eigen/Cholesky>

#include "tests/support/checks.hpp"

namespace weldcrack::test::cholesky_test {
namespace {

using Eigen::MatrixXd;

TEST_SUITE_BEGIN("fem");

/// A ring of random elements, each of one corner and a few nodes near it. It may fall into parts.
fem::Connectivity random_body(Dice& dice, int nodes) {
  fem::Connectivity body;
  body.is_corner.resize(nodes);
  for (int node = 0; node < nodes; ++node) {
    if (node % 3 == 0) body.is_corner[node] = true;
    if (node % 3 != 0 && dice.one_in(5)) body.last.insert(body.last.begin(), node);
    body.elements.items.insert(body.elements.items.end(), {node, node - node % 3});
    while (!dice.one_in(3))
      body.elements.items.push_back((node + static_cast<int>(dice.between(0, 9))) % nodes);
    body.elements.close();
  }
  return body;
}

TEST_CASE("the factor of any sum of elements is that of the dense matrix") {
  Dice dice(3);
  for (int trial = 0; trial < 24; ++trial) {
    const int n = 2 + trial % 2;
    const int nodes = 1 + 3 * trial;
    const fem::Connectivity body = random_body(dice, nodes);
    const fem::Elimination plan(body);
    const auto random = [&](Eigen::Index rows, Eigen::Index columns) -> MatrixXd {
      return MatrixXd::NullaryExpr(rows, columns, [&] { return dice.between(-1, 1); });
    };
    std::vector<MatrixXd> elements;
    MatrixXd whole = MatrixXd::Zero(n * nodes, n * nodes);
    for (int e = 0; e < body.elements.size(); ++e) {
      const std::span<const int> own = body.elements[e];
      const MatrixXd root = random(n * std::ssize(own), 2 * n * std::ssize(own));
      const MatrixXd& k = elements.emplace_back(root * root.transpose());
      for (int i = 0; i < std::ssize(own); ++i) {
        for (int j = 0; j < std::ssize(own); ++j)
          whole.block(n * plan.place[own[i]], n * plan.place[own[j]], n, n) +=
              k.block(n * i, n * j, n, n);
      }
    }
    const fem::Cholesky factor(plan, n, [&](int e) { return elements[e].data(); });
    const MatrixXd dense = whole.llt().matrixL();

    const MatrixXd loads = random(n * nodes, 1 + trial % 6);
    const std::vector<double> reduced = factor.forward({loads.data(), loads.data() + loads.size()});
    const std::vector<double> solution = factor.backward(reduced);
    CHECK(
        (dense * MatrixXd::Map(reduced.data(), loads.rows(), loads.cols())).isApprox(loads, 1e-11));
    CHECK((whole * MatrixXd::Map(solution.data(), loads.rows(), loads.cols()))
              .isApprox(loads, 1e-11));
    const int first = nodes - static_cast<int>(body.last.size());
    for (int i = first; i < nodes; ++i) {
      CHECK(plan.place[body.last[i - first]] == i);
      CHECK(std::abs(factor.entry(n * nodes - 1, n * i) - dense(n * nodes - 1, n * i)) < 1e-11);
    }
  }
}

TEST_CASE("an indefinite matrix is refused, not solved") {
  fem::Connectivity body;
  body.is_corner = {true};
  body.elements = {{0, 1}, {0}};
  const fem::Elimination plan(body);
  const std::array indefinite{1.0, 2.0, 2.0, 1.0};
  CHECK_THROWS_AS(fem::Cholesky(plan, 2, [&](int) { return indefinite.data(); }),
                  std::runtime_error);
}

TEST_SUITE_END();

}  // namespace
}  // namespace weldcrack::test::cholesky_test
