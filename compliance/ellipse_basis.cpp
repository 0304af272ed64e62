#include "compliance/ellipse_basis.hpp"

#include <numbers>

#include "core/wide_vectors.hpp"

namespace weldcrack::compliance {
namespace {

/// Fills a row of `factors` for each x with ±π (m + 1) J_{m+1}(x)/x, for m = 0, 1, …. Miller's
/// recurrence runs down through g_n = n! J_n(x)/(x/2)ⁿ, which stays in range at any x, and
/// J₀ + 2J₂ + … = 1 sets its scale. It starts from the even order `top`.
WELDCRACK_WIDE_VECTORS void fill_wave_factors(const Eigen::ArrayXd& x, int top,
                                              Eigen::ArrayXXd& factors) {
  const Eigen::Index count = x.size();
  std::vector<double> even(count, 1.0);  // g at the latest even order.
  std::vector<double> odd(count);
  std::vector<double> sum(count);
  const auto keep = [&](const std::vector<double>& g, int order) {
    if (order <= factors.cols()) std::ranges::copy(g, &factors(0, order - 1));
  };
  for (int n = top; n > 0; n -= 2) {
    const double above = 0.25 / (n * (n + 1));
    const double below = 0.25 / (n * (n - 1));
    keep(even, n);
    for (Eigen::Index i = 0; i < count; ++i) {
      const double square = x[i] * x[i];
      sum[i] = (sum[i] + 2 * even[i]) * square * below;
      odd[i] = even[i] - square * above * odd[i];
      even[i] = odd[i] - square * below * even[i];
    }
    keep(odd, n - 1);
  }
  std::vector<double>& scale = sum;
  for (Eigen::Index i = 0; i < count; ++i) scale[i] = std::numbers::pi / 2 / (sum[i] + even[i]);
  for (int m = 0; m < factors.cols(); ++m) {
    const double next = (m % 2 == 0 ? 0.5 : -0.5) / (m + 1);
    double* const column = &factors(0, m);
    for (Eigen::Index i = 0; i < count; ++i) {
      column[i] *= scale[i];
      scale[i] *= x[i] * next;
    }
  }
}

}  // namespace

EllipseBasis::EllipseBasis(int opening_degree, int sliding_degree, bool buried)
    : degree_(opening_degree), buried_(buried) {
  const std::array degrees{opening_degree, sliding_degree, sliding_degree};
  for (const int parity : {0, 1}) {
    even_ = static_cast<int>(terms_.size());
    for (int total = 0; total <= degrees[parity]; ++total) {
      for (int m = parity; m <= total; m += 2) terms_.push_back({total - m, m});
    }
  }
  int unknown = 0;
  for (int part = 0; part < 3; ++part) {
    parts_[part] = {unknown, part == 2 ? even_ : 0, 0};
    for (int i = parts_[part].first_term; i < (part == 2 ? std::ssize(terms_) : even_); ++i) {
      const int spare = degrees[part] - terms_[i].j - terms_[i].m;
      if (spare < 0) break;
      if (spare >= 2) lower_.push_back(unknown);
      ++parts_[part].count;
      ++unknown;
    }
  }
}

void EllipseBasis::evaluate(double xi, double zeta, Eigen::MatrixX3d& into) const {
  // Each polynomial with its slopes: T by ξ, and V = bᵐ U_m by ξ and by ζ.
  std::array<std::array<double, 2>, most_degree + 1> t{{{1, 0}, {2 * xi - 1, 2}}};
  if (buried_) t[1] = {xi, 1};
  std::array<std::array<double, 3>, most_degree + 1> v{{{1, 0, 0}, {2 * zeta, 0, 2}}};
  const double b2 = 1 - xi * xi;
  for (int n = 1; n < degree_; ++n) {
    t[n + 1] = {2 * t[1][0] * t[n][0] - t[n - 1][0],
                2 * t[1][1] * t[n][0] + 2 * t[1][0] * t[n][1] - t[n - 1][1]};
    v[n + 1] = {2 * zeta * v[n][0] - b2 * v[n - 1][0],
                2 * zeta * v[n][1] - b2 * v[n - 1][1] + 2 * xi * v[n - 1][0],
                2 * zeta * v[n][2] - b2 * v[n - 1][2] + 2 * v[n][0]};
  }
  const double inside = b2 - zeta * zeta;
  into.resize(std::ssize(terms_), 3);
  for (Eigen::Index i = 0; i < into.rows(); ++i) {
    const auto [j, m] = terms_[i];
    const double value = into(i, 0) = t[j][0] * v[m][0];
    into(i, 1) = inside * (t[j][1] * v[m][0] + t[j][0] * v[m][1]) - xi * value;
    into(i, 2) = inside * t[j][0] * v[m][2] - zeta * value;
  }
}

Eigen::ArrayXXd EllipseBasis::depth_factors(const Eigen::ArrayXd& xi) const {
  Eigen::ArrayXXd t(xi.size(), degree_ + 1);
  Eigen::ArrayXXd power(xi.size(), degree_ + 1);  // bᵐ⁺²
  const Eigen::ArrayXd b = (1 - xi.square()).sqrt();
  t.col(0) = 1;
  t.col(1) = buried_ ? xi : (2 * xi - 1).eval();
  power.col(0) = b.square();
  for (int n = 1; n <= degree_; ++n) {
    if (n > 1) t.col(n) = 2 * t.col(1) * t.col(n - 1) - t.col(n - 2);
    power.col(n) = b * power.col(n - 1);
  }
  Eigen::ArrayXXd factors(xi.size(), terms_.size());
  for (Eigen::Index i = 0; i < factors.cols(); ++i)
    factors.col(i) = t.col(terms_[i].j) * power.col(terms_[i].m);
  return factors;
}

Eigen::ArrayXXd EllipseBasis::wave_factors(const Eigen::ArrayXd& kappa_b) const {
  const double largest = kappa_b.maxCoeff();
  const int top = 2 * (std::max(degree_ + 8, static_cast<int>(1.2 * largest) + 16) / 2);
  Eigen::ArrayXXd factors(kappa_b.size(), degree_ + 1);
  fill_wave_factors(kappa_b, top, factors);
  return factors;
}

}  // namespace weldcrack::compliance
