#include "compliance/elliptical_crack.hpp"

#include <Eigen/Cholesky>
#include <numbers>
#include <stdexcept>

#include "core/gauss.hpp"

namespace weldcrack::compliance {
namespace {

using Eigen::ArrayXd;
using Eigen::ArrayXXd;
using Eigen::MatrixXd;
using Eigen::VectorXd;
using std::numbers::pi;

ArrayXd points_of(const Rule& rule) { return ArrayXd::Map(rule.at.data(), std::ssize(rule.at)); }

/// For the integral over κ = kc, or a row's sum. Its weights fade out, so that it is smooth in c.
Rule wavenumber_rule(const Ellipse& crack, double most_kc) {
  Rule rule;
  const auto add = [&](double kappa, double weight) {
    const double x = std::clamp(2.5 * (1 - kappa / most_kc), 0.0, 1.0);
    if (x > 0) rule(kappa, weight * x * x * (3 - 2 * x));
  };
  // Where a row's terms lie close, all but the first few are as good as an integral.
  constexpr int most_terms = 24;
  const double step = 2 * pi * crack.half_length / crack.pitch;
  for (int n = 0; n < most_terms && step > 0; ++n) add(n * step, n == 0 ? step / 2 : step);
  for (double from = (most_terms - 0.5) * step; from < most_kc;) {
    const double to = from + std::clamp(2 * from, 0.05, 4.0);
    for_gauss_points<5>(from, to, add);
    from = to;
  }
  return rule;
}

/// The moments of the basis's transforms against the splines that a crack of one depth reaches.
class Moments {
 public:
  /// The quadrature is the one that suits the crack `like`, so they are smooth in depths near it.
  Moments(const SeamSplines& splines, const EllipseBasis& basis, double depth, const Ellipse& like)
      : basis_(basis) {
    // With ξ = sin τ the waves of a transform are evenly spread.
    const auto tau_at = [&](size_t knot) {
      return std::asin(
          std::clamp((splines.knots().at(knot) - like.centre) / like.depth, -1.0, 1.0));
    };
    Rule rule;
    for (size_t span = 0; splines.knots().at(span) < like.far_tip(); ++span) {
      const double from = tau_at(span);
      const double to = tau_at(span + 1);
      const int pieces = 1 + static_cast<int>(0.8 * basis.degree() * (to - from));
      for (int i = 0; i < pieces && to > from; ++i) {
        for_gauss_points<4>(std::lerp(from, to, 1.0 * i / pieces),
                            std::lerp(from, to, (i + 1.0) / pieces), std::ref(rule));
      }
    }
    const ArrayXd xi = points_of(rule).sin();
    b_ = points_of(rule).cos();
    depth_factors_ = basis.depth_factors(xi).transpose();
    for (Eigen::Index i = 0; i < xi.size(); ++i) {
      SeamSplines::Local& local =
          locals_.emplace_back(splines.at(splines.coordinate_of(like.centre + depth * xi[i])));
      for (double& value : local.value) value *= rule.weight[i] * depth * b_[i] / local.stretch;
    }

    const auto [first, last] = std::ranges::minmax(locals_, {}, &SeamSplines::Local::first);
    first_ = first.first;
    count_ = last.first + SeamSplines::order - first_;
  }

  /// The splines that the crack reaches.
  [[nodiscard]] int first() const { return first_; }
  [[nodiscard]] int count() const { return count_; }

  /// A row for each spline and a column for each term, for a half-length of 1.
  [[nodiscard]] MatrixXd at(double kappa) const {
    const ArrayXXd waves = basis_.wave_factors(kappa * b_);
    const std::vector<EllipseBasis::Term>& terms = basis_.terms();
    VectorXd transform(terms.size());
    MatrixXd moments = MatrixXd::Zero(transform.size(), count_);
    for (Eigen::Index i = 0; i < b_.size(); ++i) {
      for (Eigen::Index term = 0; term < transform.size(); ++term)
        transform[term] = depth_factors_(term, i) * waves(i, terms[term].m);
      const SeamSplines::Local& local = locals_[i];
      for (int k = 0; k < SeamSplines::order; ++k)
        moments.col(local.first - first_ + k) += local.value[k] * transform;
    }
    return moments.transpose();
  }

 private:
  const EllipseBasis& basis_;
  ArrayXd b_;
  ArrayXXd depth_factors_;                  ///< A column for each point.
  std::vector<SeamSplines::Local> locals_;  ///< Their values times the rule's weight in t.
  int first_ = 0;
  int count_ = 0;
};

/// A crack's stiffness, by the quadrature that suits the crack `like`.
class Stiffness {
 public:
  Stiffness(const SeamSpectrum& spectrum, const UnboundedEllipse& unbounded, const Ellipse& crack,
            const Ellipse& like)
      : spectrum_(spectrum),
        unbounded_(unbounded),
        basis_(unbounded.basis()),
        crack_(crack),
        like_(like),
        moments_(spectrum.splines(), basis_, crack.depth, like) {
    if (moments_.first() + moments_.count() >= spectrum.splines().count())
      throw std::logic_error("the crack is deeper than its spectrum");
  }

  [[nodiscard]] MatrixXd matrix() const {
    MatrixXd a = unbounded_.stiffness(crack_, like_, spectrum_.material());
    const int n = moments_.count();
    for_wavenumbers([&](double weight, const MatrixXd& moments, const MatrixXd& remainder) {
      for (int column = 0; column < 3; ++column) {
        const EllipseBasis::Part& k = basis_.parts()[column];
        const MatrixXd forces = weight * remainder.block(0, column * n, (column + 1) * n, n) *
                                moments.middleCols(k.first_term, k.count);
        for (int row = 0; row <= column; ++row) {
          const EllipseBasis::Part& r = basis_.parts()[row];
          a.block(r.first_unknown, k.first_unknown, r.count, k.count).noalias() +=
              moments.middleCols(r.first_term, r.count).transpose() * forces.middleRows(row * n, n);
        }
      }
    });
    return a.selfadjointView<Eigen::Upper>();
  }

  /// xᵀAx for each column x, which costs less than A.
  [[nodiscard]] VectorXd work(const Eigen::MatrixX2d& openings) const {
    VectorXd work = (openings.transpose() *
                     unbounded_.stiffness(crack_, like_, spectrum_.material()) * openings)
                        .diagonal();
    const int n = moments_.count();
    VectorXd opened(3 * n);
    for_wavenumbers([&](double weight, const MatrixXd& moments, const MatrixXd& remainder) {
      for (Eigen::Index i = 0; i < openings.cols(); ++i) {
        for (int part = 0; part < 3; ++part) {
          const auto& [first_unknown, first_term, count] = basis_.parts()[part];
          opened.segment(part * n, n) =
              moments.middleCols(first_term, count) * openings.col(i).segment(first_unknown, count);
        }
        work[i] += weight * opened.dot(remainder.selfadjointView<Eigen::Upper>() * opened);
      }
    });
    return work;
  }

 private:
  template <class Visit>
  void for_wavenumbers(const Visit& visit) const {
    const Rule rule = wavenumber_rule(crack_, spectrum_.most_kc());
    MatrixXd remainder;
    const double last = spectrum_.last_wavenumber(moments_.first(), moments_.count());
    for (size_t i = 0; i < rule.at.size(); ++i) {
      if (rule.at[i] > last * crack_.half_length) continue;
      spectrum_.remainder(rule.at[i] / crack_.half_length, moments_.first(), moments_.count(),
                          remainder);
      visit(rule.weight[i] * crack_.half_length / pi, moments_.at(rule.at[i]), remainder);
    }
  }

  const SeamSpectrum& spectrum_;
  const UnboundedEllipse& unbounded_;
  const EllipseBasis& basis_;
  Ellipse crack_;
  Ellipse like_;
  Moments moments_;
};

VectorXd load_vector(const EllipseBasis& basis, const Ellipse& crack, const FaceLoad& faces) {
  Rule rule;
  const auto add = std::ref(rule);
  double from = crack.is_buried() ? -1 : 0;
  for (const double kink : faces.kinks) {
    if (kink <= crack.near_tip() || kink >= crack.far_tip()) continue;
    const double xi = (kink - crack.centre) / crack.depth;
    for_gauss_points<10>(from, xi, add);
    from = xi;
  }
  for_gauss_points<10>(from, 1, add);
  const ArrayXXd factors = basis.depth_factors(points_of(rule));
  VectorXd load = VectorXd::Zero(basis.unknowns());
  for (Eigen::Index i = 0; i < factors.rows(); ++i) {
    const fem::PathStress local = faces.stress(crack.centre + rule.at[i] * crack.depth);
    for (const int part : {0, 1}) {
      // The stress is the same at every z, so only m = 0 does work.
      for (int term = 0; term < basis.parts()[part].count; ++term) {
        if (basis.terms()[term].m > 0) continue;
        load[basis.parts()[part].first_unknown + term] +=
            rule.weight[i] * factors(i, term) * (part == 0 ? local.normal : local.shear);
      }
    }
  }
  return pi / 2 * crack.depth * crack.half_length * load;
}

VectorXd solved(const MatrixXd& stiffness, const VectorXd& load) {
  const Eigen::LLT<MatrixXd> factor(stiffness);
  if (factor.info() != Eigen::Success)
    throw std::runtime_error("the elliptical crack's stiffness is not positive definite");
  return factor.solve(load);
}

CrackSolution opened(const SeamSpectrum& spectrum, const UnboundedEllipse& unbounded,
                     const Ellipse& crack, const MatrixXd& a, const FaceLoad& load, Means means) {
  const EllipseBasis& basis = unbounded.basis();
  const VectorXd f = load_vector(basis, crack, load);
  const std::vector<int>& kept = basis.lower_unknowns();
  Eigen::MatrixX2d x = Eigen::MatrixX2d::Zero(f.size(), 2);
  x.col(0) = solved(a, f);
  x.col(1)(kept) = solved(a(kept, kept), f(kept));

  // W = 2fᵀx − xᵀAx is stationary in x, so x may be held while the crack changes. That is far more
  // accurate than a mean of the front's own K, which is singular where it meets a toe.
  const auto rate = [&](double Ellipse::* length, double change) -> Eigen::Vector2d {
    Ellipse less = crack;
    less.*length -= change;
    return (x.transpose() * (f - 2 * load_vector(basis, less, load)) +
            Stiffness(spectrum, unbounded, less, crack).work(x)) /
           change;
  };
  constexpr double share = 2e-6;
  const Eigen::Vector2d unknown = Eigen::Vector2d::Constant(std::nan(""));
  const Eigen::Vector2d by_length =
      means == Means::none
          ? unknown
          : rate(&Ellipse::half_length,
                 share * std::min(crack.half_length, crack.pitch / 2 - crack.half_length));
  const Eigen::Vector2d by_depth =
      means == Means::both ? rate(&Ellipse::depth, share * crack.depth) : unknown;
  return {{basis, crack, spectrum.material(), x.col(0), {by_depth[0], by_length[0]}},
          {basis, crack, spectrum.material(), x.col(1), {by_depth[1], by_length[1]}}};
}

}  // namespace

std::vector<CrackSolution> open_crack(const SeamSpectrum& spectrum,
                                      const UnboundedEllipse& unbounded, const Ellipse& crack,
                                      const std::vector<FaceLoad>& loads, Means means) {
  const MatrixXd stiffness = Stiffness(spectrum, unbounded, crack, crack).matrix();
  std::vector<CrackSolution> solutions;
  solutions.reserve(loads.size());
  for (const FaceLoad& load : loads)
    solutions.push_back(opened(spectrum, unbounded, crack, stiffness, load,
                               crack.is_buried() ? Means::none : means));
  return solutions;
}

}  // namespace weldcrack::compliance
