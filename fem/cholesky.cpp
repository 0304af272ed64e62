#include "fem/cholesky.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numeric>
#include <stdexcept>

#include "core/phase_clock.hpp"

namespace weldcrack::fem {
namespace {

/// The most that a solution may leave out of balance, as a share of its load. Ordinary joints leave
/// 1e-8 or less. On very slender cantilevers, rounding puts K out by a few times this share.
constexpr double most_residual = 2e-4;

double magnitude(std::span<const double> v) {
  return std::sqrt(std::transform_reduce(v.begin(), v.end(), v.begin(), 0.0));
}

/// b − A x, from A's lower triangle.
std::vector<double> residual(const SparsePattern& pattern, const std::vector<double>& values,
                             const std::vector<double>& x, std::span<const double> b) {
  const Lists& columns = pattern.columns();
  std::vector<double> rest(b.begin(), b.end());
  for (int column = 0; column < columns.size(); ++column) {
    const int diagonal = pattern.diagonal(column);
    double sum = values[diagonal] * x[column];
    for (int i = diagonal + 1; i < columns.starts[column + 1]; ++i) {
      sum += values[i] * x[columns.items[i]];
      rest[columns.items[i]] -= values[i] * x[column];
    }
    rest[column] -= sum;
  }
  return rest;
}

}  // namespace

std::unique_ptr<const NumericFactor> factorised(const SparsePattern& pattern,
                                                const std::vector<double>& values) {
  return timed(Phase::factorisation,
               [&] { return pattern.analysis().factorise(pattern.columns(), values); });
}

Cholesky::Cholesky(const SparsePattern& pattern, std::vector<double> values)
    : pattern_(pattern), values_(std::move(values)), factor_(factorised(pattern, values_)) {
  if (!factor_) {
    throw std::runtime_error(
        "the stiffness is not positive definite: a part of the section is free to move, or too "
        "slender to solve");
  }
}

Cholesky::Solution Cholesky::solve(std::span<const double> load) const {
  Solution solution{factor_->forward(load), {}};
  solution.unknowns = factor_->backward(solution.reduced);
  const double unbalanced = magnitude(residual(pattern_, values_, solution.unknowns, load));
  if (!(unbalanced <= most_residual * magnitude(load))) {
    throw std::runtime_error(
        fmt::format("the solution leaves {:.2g} of its load out of balance, and the limit is {:g}: "
                    "a part of the section is free to move, or too slender to solve",
                    unbalanced / magnitude(load), most_residual));
  }
  return solution;
}

}  // namespace weldcrack::fem
