#include "compliance/elliptical_crack.hpp"

#include <map>
#include <numbers>
#include <stdexcept>

#include "core/gauss.hpp"
#include "fem/dense.hpp"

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
    values_.resize(SeamSplines::order, xi.size());
    for (Eigen::Index i = 0; i < xi.size(); ++i) {
      const SeamSplines::Local local =
          splines.at(splines.coordinate_of(like.centre + depth * xi[i]));
      for (int k = 0; k < SeamSplines::order; ++k)
        values_(k, i) = local.value[k] * rule.weight[i] * depth * b_[i] / local.stretch;
      if (runs_.empty() || runs_.back().first_spline != local.first)
        runs_.push_back({local.first, i, 0});
      ++runs_.back().points;
    }

    const auto [first, last] = std::ranges::minmax(runs_, {}, &Run::first_spline);
    first_ = first.first_spline;
    count_ = last.first_spline + SeamSplines::order - first_;
  }

  /// The splines that the crack reaches.
  [[nodiscard]] int first() const { return first_; }
  [[nodiscard]] int count() const { return count_; }

  /// A row for each term and a column for each spline, for a half-length of 1.
  [[nodiscard]] MatrixXd at(double kappa) const {
    const ArrayXXd waves = basis_.wave_factors(kappa * b_);
    const std::vector<EllipseBasis::Term>& terms = basis_.terms();
    MatrixXd transforms(terms.size(), b_.size());
    for (Eigen::Index i = 0; i < transforms.cols(); ++i) {
      for (Eigen::Index term = 0; term < transforms.rows(); ++term)
        transforms(term, i) = depth_factors_(term, i) * waves(i, terms[term].m);
    }
    MatrixXd moments = MatrixXd::Zero(transforms.rows(), count_);
    for (const auto& [first_spline, first_point, points] : runs_) {
      fem::add_product_with_transpose(moments.middleCols(first_spline - first_, SeamSplines::order),
                                      transforms.middleCols(first_point, points),
                                      values_.middleCols(first_point, points));
    }
    return moments;
  }

  /// A sum of terms, as the sum of their depth factors at each point for each m that occurs.
  using Shape = std::map<int, ArrayXd>;

  /// One part of an opening that has these amplitudes.
  [[nodiscard]] Shape shape_of(const EllipseBasis::Part& part, const VectorXd& amplitudes) const {
    Shape shape;
    for (int i = 0; i < part.count; ++i) {
      const int term = part.first_term + i;
      ArrayXd& sum =
          shape.try_emplace(basis_.terms()[term].m, ArrayXd::Zero(b_.size())).first->second;
      sum += amplitudes[part.first_unknown + i] * depth_factors_.row(term).transpose();
    }
    return shape;
  }

  /// The moments of a few shapes, which cost far less than those of every term: a row for each
  /// spline and a column for each shape.
  [[nodiscard]] MatrixXd of_shapes(const std::vector<Shape>& shapes, double kappa) const {
    const ArrayXXd waves = basis_.wave_factors(kappa * b_);
    MatrixXd transforms = MatrixXd::Zero(b_.size(), std::ssize(shapes));
    for (Eigen::Index i = 0; i < transforms.cols(); ++i) {
      for (const auto& [m, depths] : shapes[i]) transforms.col(i).array() += depths * waves.col(m);
    }
    MatrixXd moments = MatrixXd::Zero(count_, transforms.cols());
    for (const auto& [first_spline, first_point, points] : runs_) {
      fem::add_product(moments.middleRows(first_spline - first_, SeamSplines::order),
                       values_.middleCols(first_point, points),
                       transforms.middleRows(first_point, points));
    }
    return moments;
  }

 private:
  /// Successive points of the quadrature at which the same splines are not zero.
  struct Run {
    int first_spline;
    Eigen::Index first_point;
    Eigen::Index points;
  };

  const EllipseBasis& basis_;
  ArrayXd b_;
  ArrayXXd depth_factors_;  ///< A column for each point.
  MatrixXd values_;         ///< Of a point's splines, times the rule's weight in t.
  std::vector<Run> runs_;
  int first_ = 0;
  int count_ = 0;
};

Eigen::Vector2d column_dots(const fem::MatrixView& a, const fem::MatrixView& b) {
  return {a.col(0).dot(b.col(0)), a.col(1).dot(b.col(1))};
}

/// A crack's stiffness, by the quadrature that suits the crack `like`. It borrows the `moments` of
/// its depth.
class Stiffness {
 public:
  Stiffness(const SeamSpectrum& spectrum, const UnboundedEllipse& unbounded, const Ellipse& crack,
            const Ellipse& like, const Moments& moments)
      : spectrum_(spectrum),
        unbounded_(unbounded),
        basis_(unbounded.basis()),
        crack_(crack),
        like_(like),
        moments_(moments) {
    if (moments_.first() + moments_.count() >= spectrum.splines().count())
      throw std::logic_error("the crack is deeper than its spectrum");
  }

  [[nodiscard]] MatrixXd matrix() const {
    MatrixXd a = unbounded_.stiffness(crack_, like_, spectrum_.material());
    const int n = moments_.count();
    for_wavenumbers([&](double kappa, double weight, const MatrixXd& remainder) {
      const MatrixXd moments = moments_.at(kappa);
      for (int column = 0; column < 3; ++column) {
        const EllipseBasis::Part& k = basis_.parts()[column];
        MatrixXd forces = MatrixXd::Zero((column + 1) * n, k.count);
        fem::add_product_with_transpose(forces, remainder.block(0, column * n, forces.rows(), n),
                                        moments.middleRows(k.first_term, k.count));
        forces *= weight;
        for (int row = 0; row <= column; ++row) {
          const EllipseBasis::Part& r = basis_.parts()[row];
          fem::add_product(a.block(r.first_unknown, k.first_unknown, r.count, k.count),
                           moments.middleRows(r.first_term, r.count),
                           forces.middleRows(row * n, n));
        }
      }
    });
    return a.selfadjointView<Eigen::Upper>();
  }

  /// xᵀAx for each of two columns x, which costs less than A.
  [[nodiscard]] Eigen::Vector2d work(const MatrixXd& openings) const {
    Eigen::Vector2d work = column_dots(
        openings,
        fem::product(unbounded_.stiffness(crack_, like_, spectrum_.material()), openings));
    const int n = moments_.count();
    std::vector<Moments::Shape> shapes;
    for (const EllipseBasis::Part& part : basis_.parts()) {
      for (const int i : {0, 1}) shapes.push_back(moments_.shape_of(part, openings.col(i)));
    }
    MatrixXd forces(3 * n, 2);
    for_wavenumbers([&](double kappa, double weight, const MatrixXd& remainder) {
      const MatrixXd opened = moments_.of_shapes(shapes, kappa);
      for (int column = 0; column < 3; ++column) {
        const int rows = (column + 1) * n;
        forces.setZero();
        fem::add_product(forces.topRows(rows), remainder.block(0, column * n, rows, n),
                         opened.middleCols(2 * column, 2));
        for (int row = 0; row <= column; ++row) {
          // A block above the diagonal stands for its transpose too.
          work += (row == column ? weight : 2 * weight) *
                  column_dots(opened.middleCols(2 * row, 2), forces.middleRows(row * n, n));
        }
      }
    });
    return work;
  }

 private:
  /// Calls visit(κ, weight, R) at each point of the integral over k.
  template <class Visit>
  void for_wavenumbers(const Visit& visit) const {
    const Rule rule = wavenumber_rule(crack_, spectrum_.most_kc());
    const double c = crack_.half_length;
    const double last = spectrum_.last_wavenumber(moments_.first(), moments_.count());
    Rule felt;
    for (size_t i = 0; i < rule.at.size(); ++i) {
      if (rule.at[i] <= last * c) felt(rule.at[i] / c, rule.weight[i] * c / pi);
    }
    spectrum_.prepare(felt.at);
    MatrixXd remainder;
    for (size_t i = 0; i < felt.at.size(); ++i) {
      spectrum_.remainder(felt.at[i], moments_.first(), moments_.count(), remainder);
      visit(felt.at[i] * c, felt.weight[i], remainder);
    }
  }

  const SeamSpectrum& spectrum_;
  const UnboundedEllipse& unbounded_;
  const EllipseBasis& basis_;
  Ellipse crack_;
  Ellipse like_;
  const Moments& moments_;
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

MatrixXd solved(const MatrixXd& stiffness, const MatrixXd& loads) {
  std::optional<MatrixXd> openings = fem::solve_positive_definite(stiffness, loads);
  if (!openings)
    throw std::runtime_error("the elliptical crack's stiffness is not positive definite");
  return std::move(*openings);
}

/// `x` holds the amplitudes on the whole basis and on the lower one, under the load vector `f`.
CrackSolution with_means(const SeamSpectrum& spectrum, const UnboundedEllipse& unbounded,
                         const Ellipse& crack, const Moments& moments, const FaceLoad& load,
                         const VectorXd& f, const MatrixXd& x, Means means) {
  const EllipseBasis& basis = unbounded.basis();
  // W = 2fᵀx − xᵀAx is stationary in x, so x may be held while the crack changes. That is far more
  // accurate than a mean of the front's own K, which is singular where it meets a toe.
  const auto rate = [&](const Ellipse& less, const Moments& own, const VectorXd& own_f,
                        double change) -> Eigen::Vector2d {
    const VectorXd lost = f - 2 * own_f;
    const Eigen::Vector2d work = Stiffness(spectrum, unbounded, less, crack, own).work(x);
    return {(x.col(0).dot(lost) + work[0]) / change, (x.col(1).dot(lost) + work[1]) / change};
  };
  constexpr double share = 2e-6;
  Eigen::Vector2d by_length = Eigen::Vector2d::Constant(std::nan(""));
  Eigen::Vector2d by_depth = by_length;
  if (means != Means::none) {
    const double change = share * std::min(crack.half_length, crack.pitch / 2 - crack.half_length);
    Ellipse shorter = crack;
    shorter.half_length -= change;
    by_length = rate(shorter, moments, f * (shorter.half_length / crack.half_length), change);
  }
  if (means == Means::both) {
    const double change = share * crack.depth;
    Ellipse shallower = crack;
    shallower.depth -= change;
    by_depth = rate(shallower, Moments(spectrum.splines(), basis, shallower.depth, crack),
                    load_vector(basis, shallower, load), change);
  }
  return {{basis, crack, spectrum.material(), x.col(0), {by_depth[0], by_length[0]}},
          {basis, crack, spectrum.material(), x.col(1), {by_depth[1], by_length[1]}}};
}

}  // namespace

std::vector<CrackSolution> open_crack(const SeamSpectrum& spectrum,
                                      const UnboundedEllipse& unbounded, const Ellipse& crack,
                                      const std::vector<FaceLoad>& loads, Means means) {
  const EllipseBasis& basis = unbounded.basis();
  const Moments moments(spectrum.splines(), basis, crack.depth, crack);
  const MatrixXd stiffness = Stiffness(spectrum, unbounded, crack, crack, moments).matrix();
  MatrixXd f(basis.unknowns(), loads.size());
  for (Eigen::Index i = 0; i < f.cols(); ++i) f.col(i) = load_vector(basis, crack, loads[i]);
  const std::vector<int>& kept = basis.lower_unknowns();
  const MatrixXd full = solved(stiffness, f);
  const MatrixXd lower = solved(stiffness(kept, kept), f(kept, Eigen::all));

  std::vector<CrackSolution> solutions;
  solutions.reserve(loads.size());
  for (Eigen::Index i = 0; i < f.cols(); ++i) {
    MatrixXd x = MatrixXd::Zero(f.rows(), 2);
    x.col(0) = full.col(i);
    for (Eigen::Index j = 0; j < lower.rows(); ++j) x(kept[j], 1) = lower(j, i);
    solutions.push_back(with_means(spectrum, unbounded, crack, moments, loads[i], f.col(i), x,
                                   crack.is_buried() ? Means::none : means));
  }
  return solutions;
}

}  // namespace weldcrack::compliance
