#include "compliance/unbounded_seam.hpp"

#include <numbers>

#include "compliance/bessel_table.hpp"
#include "fem/dense.hpp"

namespace weldcrack::compliance {
namespace {

using Eigen::MatrixXd;
using std::numbers::pi;

constexpr int points_per_span = 10;

/// The midpoint rule along the path. Its shapes have a column for each point, and a row for each
/// spline that is not zero there; span i has those from i on.
struct Midpoints {
  explicit Midpoints(const SeamSplines& splines)
      : slopes(SeamSplines::order, points_per_span * splines.spans()),
        values(slopes.rows(), slopes.cols()) {
    for (int i = 0; i < slopes.cols(); ++i) {
      const SeamSplines::Local local = splines.at((i + 0.5) / points_per_span);
      distance.push_back(local.distance);
      width.push_back(local.stretch / points_per_span);
      for (int j = 0; j < SeamSplines::order; ++j) {
        slopes(j, i) = local.slope[j] / points_per_span;
        values(j, i) = local.value[j] * width.back();
      }
    }
  }

  MatrixXd slopes;  ///< dψ.
  MatrixXd values;  ///< ψ ds.
  std::vector<double> distance;
  std::vector<double> width;
};

/// D and N between the splines, over the pairs of points whose first is the deeper. The other half
/// is the transpose, with the two shapes exchanged.
struct HalfForms {
  MatrixXd d_slopes;
  MatrixXd d_values;
  MatrixXd d_slope_value;
  MatrixXd d_value_slope;
  MatrixXd n_values;
};

HalfForms half_forms(const SeamSplines& splines, double k) {
  const Midpoints rule(splines);
  const BesselTable& bessel = BesselTable::shared();
  const auto decay = [&](double r) { return k == 0 ? -std::log(r) : bessel.k0(k * r); };
  const auto points = rule.slopes.cols();
  const auto in_span = [](const MatrixXd& shapes, int span) {
    return shapes.middleCols(span * points_per_span, points_per_span);
  };

  // Each kernel's integral against a shape: a row for each point, and a column for each spline.
  MatrixXd d_slopes = MatrixXd::Zero(points, splines.count());
  MatrixXd d_values = d_slopes;
  MatrixXd n_values = d_slopes;
  for (int span = 0; span < splines.spans(); ++span) {
    const int first = span * points_per_span;
    MatrixXd d = MatrixXd::Zero(points - first, points_per_span);
    MatrixXd n = d;
    for (int j = first; j < first + points_per_span; ++j) {
      for (int i = j; i < points; ++i) {
        // With this stand-in for no distance, the midpoint rule is of third order on a logarithm.
        const double apart =
            i == j ? rule.width[i] / (2 * pi) : rule.distance[i] - rule.distance[j];
        const double weight = i == j ? 0.5 / pi : 1 / pi;
        const double direct = decay(apart);
        const double image = decay(rule.distance[i] + rule.distance[j]);
        d(i - first, j - first) = weight * (direct - image);
        n(i - first, j - first) = weight * (direct + image);
      }
    }
    const auto integrate = [&](MatrixXd& sum, const MatrixXd& kernel, const MatrixXd& shapes) {
      fem::add_product_with_transpose(sum.block(first, span, kernel.rows(), SeamSplines::order),
                                      kernel, in_span(shapes, span));
    };
    integrate(d_slopes, d, rule.slopes);
    integrate(d_values, d, rule.values);
    integrate(n_values, n, rule.values);
  }

  const auto form = [&](const MatrixXd& shapes, const MatrixXd& integrals) {
    MatrixXd sum = MatrixXd::Zero(splines.count(), splines.count());
    for (int span = 0; span < splines.spans(); ++span) {
      fem::add_product(sum.middleRows(span, SeamSplines::order), in_span(shapes, span),
                       integrals.middleRows(span * points_per_span, points_per_span));
    }
    return sum;
  };
  return {form(rule.slopes, d_slopes), form(rule.values, d_values), form(rule.slopes, d_values),
          form(rule.values, d_slopes), form(rule.values, n_values)};
}

}  // namespace

MatrixXd unbounded_stiffness(const SeamSplines& splines, const fem::Material& material, double k) {
  const HalfForms half = half_forms(splines, k);
  const double edge = material.crack_modulus() / 4;
  const double screw = material.shear_modulus() / 2;
  const int n = splines.count();
  MatrixXd sum = MatrixXd::Zero(3 * n, 3 * n);
  const auto add = [&](int row, int column, double factor, const MatrixXd& form) {
    sum.block(row * n, column * n, n, n) += factor * form;
  };
  add(0, 0, edge, half.d_slopes);
  add(0, 0, edge * k * k, half.n_values);
  add(1, 1, edge, half.d_slopes);
  add(1, 1, screw * k * k, half.n_values);
  add(2, 2, screw, half.d_slopes);
  add(2, 2, edge * k * k, half.d_values);
  add(1, 2, (edge - screw) * k, half.d_slope_value);
  add(2, 1, (edge - screw) * k, half.d_value_slope);
  return sum + sum.transpose();
}

MatrixXd image_stiffness(const SeamSplines& splines, const fem::Material& material, double k) {
  const int n = splines.count();
  std::vector<double> t;
  std::vector<SeamSplines::Local> places;
  for (int i = 0; i < n; ++i) {
    // The kernel is infinite at the mouth itself.
    t.push_back(i == 0 ? 0.1 : splines.coordinate_of(splines.centre(i)));
    places.push_back(splines.at(t.back()));
  }
  const BesselTable& bessel = BesselTable::shared();
  const double edge = material.crack_modulus() / 4;
  const double screw = material.shear_modulus() / 2;
  MatrixXd part = MatrixXd::Zero(3 * n, 3 * n);
  for (int j = 0; j < n; ++j) {
    for (int i = 0; i < n; ++i) {
      const double r = places[i].distance + places[j].distance;
      const double weight = places[i].stretch * places[j].stretch / pi;
      // k²g, −g′ and g″.
      const double by_z = k == 0 ? 0 : weight * k * k * bessel.k0(k * r);
      const double fall = weight * bessel.x_k1(k * r) / r;
      const double by_s = by_z + fall / r;
      part(i, j) = edge * (by_z - by_s);
      part(n + i, n + j) = screw * by_z - edge * by_s;
      part(2 * n + i, 2 * n + j) = -screw * by_s - edge * by_z;
      part(n + i, 2 * n + j) = part(2 * n + i, n + j) = (screw - edge) * k * fall;
    }
  }
  const MatrixXd identity = MatrixXd::Identity(n, n);
  return transformed_blocks(part, fem::least_squares(splines.sampled(t), identity));
}

MatrixXd transformed_blocks(const MatrixXd& a, const MatrixXd& b) {
  const auto n = b.rows();
  MatrixXd half = MatrixXd::Zero(3 * n, 3 * n);
  MatrixXd whole = half;
  for (int part = 0; part < 3; ++part)
    fem::add_product_with_transpose(half.middleCols(part * n, n), a.middleCols(part * n, n), b);
  for (int part = 0; part < 3; ++part)
    fem::add_product(whole.middleRows(part * n, n), b, half.middleRows(part * n, n));
  return whole;
}

}  // namespace weldcrack::compliance
