#include "compliance/seam_spectrum.hpp"

#include <Eigen/LU>
#include <boost/math/special_functions/bessel.hpp>
#include <numbers>

#include "core/gauss.hpp"
#include "core/lagrange.hpp"
#include "core/parallel.hpp"
#include "core/phase_clock.hpp"
#include "fem/wave_system.hpp"

namespace weldcrack::compliance {
namespace {

using Eigen::MatrixXd;
using std::numbers::pi;

constexpr int interpolation_points = 6;
/// The splines at the mouth are this many times finer than the smallest crack.
constexpr double mouth_division = 50;
/// The plate runs on for this many half-lengths of the longest crack.
constexpr double plate_lengths = 15;

/// The Bessel function K of an order, or 0 where it is too small to matter.
double bessel_k(int order, double x) {
  using Double = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
  return x > 20 ? 0 : boost::math::cyl_bessel_k(order, x, Double());
}

/// S∞(k) on the splines. Along z, G becomes (K₀(k|s − s′|) ∓ K₀(k(s + s′)))/π.
class UnboundedStiffness {
 public:
  UnboundedStiffness(const SeamSplines& splines, const fem::Material& material)
      : material_(material) {
    constexpr int per_span = 10;
    std::vector<double> t;
    for (int i = 0; i < per_span * splines.spans(); ++i) {
      const SeamSplines::Local local = splines.at(t.emplace_back((i + 0.5) / per_span));
      distance_.push_back(local.distance);
      width_.push_back(local.stretch / per_span);
    }
    shapes_.resize(std::ssize(t), 2 * splines.count());
    shapes_ << splines.sampled(t, true) / per_span,
        Eigen::VectorXd::Map(width_.data(), std::ssize(t)).asDiagonal() * splines.sampled(t);
  }

  [[nodiscard]] MatrixXd at(double k) const {
    const auto decay = [k](double r) { return k == 0 ? -std::log(r) : bessel_k(0, k * r); };
    const auto points = std::ssize(distance_);
    MatrixXd direct(points, points);
    MatrixXd image(points, points);
    for (int j = 0; j < points; ++j) {
      for (int i = j; i < points; ++i) {
        // With this stand-in for no distance, the midpoint rule is of third order on a logarithm.
        const double apart = i == j ? width_[i] / (2 * pi) : distance_[i] - distance_[j];
        direct(i, j) = direct(j, i) = decay(apart) / pi;
        image(i, j) = image(j, i) = decay(distance_[i] + distance_[j]) / pi;
      }
    }
    const MatrixXd forms = shapes_.transpose() * ((direct - image) * shapes_);
    const auto n = forms.rows() / 2;
    const MatrixXd by_s = forms.topLeftCorner(n, n);
    const MatrixXd by_z =
        k * k * shapes_.rightCols(n).transpose() * ((direct + image) * shapes_.rightCols(n));
    const double edge = material_.crack_modulus() / 4;
    const double screw = material_.shear_modulus() / 2;
    MatrixXd stiffness = MatrixXd::Zero(3 * n, 3 * n);
    stiffness.block(0, 0, n, n) = edge * (by_s + by_z);
    stiffness.block(n, n, n, n) = edge * by_s + screw * by_z;
    stiffness.block(2 * n, 2 * n, n, n) =
        screw * by_s + edge * k * k * forms.bottomRightCorner(n, n);
    stiffness.block(n, 2 * n, n, n) = (edge - screw) * k * forms.topRightCorner(n, n);
    stiffness.block(2 * n, n, n, n) = (edge - screw) * k * forms.bottomLeftCorner(n, n);
    return stiffness;
  }

 private:
  fem::Material material_;
  std::vector<double> distance_;
  std::vector<double> width_;
  MatrixXd shapes_;  ///< dψ, then ψ ds, at each point.
};

/// BᵀAB for each of the nine blocks of A.
MatrixXd transformed(MatrixXd blocks, const MatrixXd& by) {
  const auto n = by.rows();
  for (int part = 0; part < 3; ++part) {
    blocks.middleCols(part * n, n) *= by;
    blocks.middleRows(part * n, n) = by.transpose() * blocks.middleRows(part * n, n);
  }
  return blocks;
}

/// The image's part of S∞(k), in the form of R. On an opening that keeps clear of the mouth, its
/// slopes can be moved onto the kernel g(s + s′), which is then interpolated by the splines.
MatrixXd image_part(const SeamSplines& splines, const fem::Material& material, double k) {
  const int n = splines.count();
  std::vector<double> t;
  std::vector<SeamSplines::Local> places;
  for (int i = 0; i < n; ++i) {
    // The kernel is infinite at the mouth itself.
    t.push_back(i == 0 ? 0.1 : splines.coordinate_of(splines.centre(i)));
    places.push_back(splines.at(t.back()));
  }
  const double edge = material.crack_modulus() / 4;
  const double screw = material.shear_modulus() / 2;
  MatrixXd part = MatrixXd::Zero(3 * n, 3 * n);
  for (int j = 0; j < n; ++j) {
    for (int i = 0; i < n; ++i) {
      const double r = places[i].distance + places[j].distance;
      const double weight = places[i].stretch * places[j].stretch / pi;
      // k²g, −g′ and g″.
      const double by_z = k == 0 ? 0 : weight * k * k * bessel_k(0, k * r);
      const double fall = weight * (k == 0 ? 1 / r : k * bessel_k(1, k * r));
      const double by_s = by_z + fall / r;
      part(i, j) = edge * (by_z - by_s);
      part(n + i, n + j) = screw * by_z - edge * by_s;
      part(2 * n + i, 2 * n + j) = -screw * by_s - edge * by_z;
      part(n + i, 2 * n + j) = part(2 * n + i, n + j) = (screw - edge) * k * fall;
    }
  }
  return transformed(part, splines.sampled(t).inverse().transpose());
}

/// A wave dies out as exp(−kd), so R vanishes at a distance d ≫ 1/k from the boundary. All that
/// the difference holds there is the mesh's failure to follow the wave.
double within_reach(double kd) {
  constexpr double whole = 3;
  constexpr double none = 9;
  const double x = std::clamp(std::log(kd / whole) / std::log(none / whole), 0.0, 1.0);
  return 1 - x * x * (3 - 2 * x);
}

/// Turns a smooth function's moments into its amplitudes. The path is shut at its end, so the last
/// spline's moment is not known; its amplitude follows the parabola through the three before.
MatrixXd inverse_mass(const SeamSplines& splines) {
  const int known = splines.count() - 1;
  MatrixXd mass = splines.mass();
  // Those three have their centres 2, 1 and 1/3 from the end.
  mass.middleCols<3>(known - 3) += mass.col(known) * Eigen::RowVector3d{0.2, -1, 1.8};
  MatrixXd inverse = MatrixXd::Zero(known + 1, known + 1);
  inverse.topLeftCorner(known, known) = mass.topLeftCorner(known, known).inverse();
  return inverse;
}

/// The stress, as a spline, whose work on each of the mesh's modes is the force that holds it.
MatrixXd path_stresses(const mesh::Mesh& mesh, const SeamSplines& splines, MatrixXd modes,
                       const MatrixXd& holding) {
  modes.bottomRows(1).setZero();
  const int n = splines.count();
  MatrixXd work = MatrixXd::Zero(n, n);
  for (size_t i = 0; i + 2 < mesh.path.size(); i += 2) {
    const double from = mesh.path[i].distance;
    const double length = mesh.path[i + 2].distance - from;
    for_gauss_points<4>(0, 1, [&](double x, double weight) {
      const std::array<double, 3> by_node = fem::edge_shape(true, x);
      const Eigen::Vector3d shape{by_node[0], by_node[2], by_node[1]};
      work += weight * length * (modes.middleRows<3>(i).transpose() * shape) *
              splines.sampled({splines.coordinate_of(from + x * length)});
    });
  }
  const Eigen::PartialPivLU<MatrixXd> factor(work);
  MatrixXd stresses(2 * n, holding.cols());
  stresses << factor.solve(holding.topRows(n)), factor.solve(holding.middleRows(n, n));
  return stresses;
}

}  // namespace

SeamSpectrum::SeamSpectrum(const mesh::Outline& outline, const fem::Material& material,
                           const CrackRange& range, const SpectrumDensity& density,
                           const std::vector<EndForces>& loads)
    : splines_(outline, density.spline_step,
               std::min(range.least_depth, range.least_half_length) / mouth_division,
               range.most_depth),
      material_{material.youngs_modulus, material.poisson, fem::Plane::strain},
      unit_(0.5 / std::max(range.most_half_length, 2.0)),
      step_(density.wavenumber_step),
      most_kc_(density.most_kc) {
  std::vector<double> stops;
  for (int i = 1; i <= density.elements * splines_.spans(); ++i)
    stops.push_back(splines_.at(1.0 * i / density.elements).distance);
  const mesh::Mesh mesh = timed(Phase::meshing, [&] {
    return mesh::wave_mesh(outline, stops, density.body, plate_lengths * range.most_half_length);
  });
  unknowns_ = 3 * static_cast<int>(mesh.nodes.size());
  elements_ = static_cast<int>(mesh.elements.size());
  std::vector<double> nodes;
  nodes.reserve(mesh.path.size());
  for (const mesh::PathNode& node : mesh.path)
    nodes.push_back(splines_.coordinate_of(node.distance));
  const MatrixXd modes = splines_.sampled(nodes);
  const fem::WaveSystem system(mesh, material_, modes);

  std::vector<fem::NodalField> forces;
  forces.reserve(loads.size());
  for (const EndForces& load : loads) forces.push_back(load(mesh));

  const int n = splines_.count();
  const MatrixXd from_moments = inverse_mass(splines_);
  clearance_.resize(n);
  for (int i = 0; i < n; ++i)
    clearance_[i] = i == 0 ? 0 : mesh::tip_clearance(outline, splines_.centre(i));
  const UnboundedStiffness unbounded(splines_, material_);
  const double last = std::asinh(most_kc_ / range.least_half_length / unit_) / step_;
  remainders_.resize(std::max(interpolation_points, static_cast<int>(last) + 2));
  const auto solve = [&](size_t index) {
    const double k = unit_ * std::sinh(step_ * static_cast<double>(index));
    const auto body = index == 0 ? system.condensed(0, forces) : system.condensed(k);
    const MatrixXd near =
        (k * clearance_).unaryExpr(&within_reach).matrix().asDiagonal() * from_moments.transpose();
    remainders_[index] = transformed(body.stiffness - unbounded.at(k), near);
    if (range.buried) remainders_[index] += image_part(splines_, material_, k);
    if (index == 0) stresses_ = path_stresses(mesh, splines_, modes, body.holding);
  };
  parallel_for(remainders_.size(), solve, "wavenumbers");
}

void SeamSpectrum::remainder(double k, int first, int count, MatrixXd& into) const {
  const Lagrange<interpolation_points> near(
      std::min(std::asinh(k / unit_) / step_, wavenumbers() - 1.0), 0, wavenumbers() - 1);
  const int n = splines_.count();
  into.resize(3 * count, 3 * count);
  for (int row = 0; row < 3; ++row) {
    for (int column = row; column < 3; ++column) {
      const auto term = [&](int i) {
        return near.weight[i] *
               remainders_[near.first + i].block(row * n + first, column * n + first, count, count);
      };
      into.block(row * count, column * count, count, count) =
          term(0) + term(1) + term(2) + term(3) + term(4) + term(5);
    }
  }
}

double SeamSpectrum::last_wavenumber(int first, int count) const {
  // The wave goes to the boundary and back, so exp(−8) of it is left.
  return 4 / clearance_.segment(first, count).minCoeff();
}

fem::PathStress SeamSpectrum::stress(size_t load, double distance) const {
  const SeamSplines::Local local = splines_.at(splines_.coordinate_of(distance));
  const int n = splines_.count();
  fem::PathStress stress;
  for (int i = 0; i < SeamSplines::order; ++i) {
    stress.normal += local.value[i] * stresses_(local.first + i, load);
    stress.shear += local.value[i] * stresses_(n + local.first + i, load);
  }
  return stress;
}

}  // namespace weldcrack::compliance
