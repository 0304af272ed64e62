#include "compliance/seam_spectrum.hpp"

#include <cstring>
#include <numeric>
#include <set>

#include "compliance/unbounded_seam.hpp"
#include "core/gauss.hpp"
#include "core/memo.hpp"
#include "core/parallel.hpp"
#include "core/phase_clock.hpp"
#include "core/wide_vectors.hpp"
#include "fem/dense.hpp"

namespace weldcrack::compliance {
namespace {

using Eigen::MatrixXd;

/// The splines at the mouth are this many times finer than the smallest crack.
constexpr double mouth_division = 50;
/// The plate runs on for this many half-lengths of the longest crack.
constexpr double plate_lengths = 15;

std::atomic<size_t> spectra_made = 0;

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
  constexpr std::array parabola{0.2, -1.0, 1.8};
  for (int i = 0; i < 3; ++i) mass.col(known - 3 + i) += parabola[i] * mass.col(known);
  const MatrixXd identity = MatrixXd::Identity(known, known);
  MatrixXd inverse = MatrixXd::Zero(known + 1, known + 1);
  inverse.topLeftCorner(known, known) =
      fem::least_squares(mass.topLeftCorner(known, known), identity);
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
      const std::array shape{by_node[0], by_node[2], by_node[1]};
      const SeamSplines::Local local = splines.at(splines.coordinate_of(from + x * length));
      for (int node = 0; node < 3; ++node) {
        for (int j = 0; j < SeamSplines::order; ++j) {
          work.col(local.first + j) +=
              weight * length * shape[node] * local.value[j] * modes.row(i + node).transpose();
        }
      }
    });
  }
  MatrixXd stresses(2 * n, holding.cols());
  for (const int first : {0, n})
    stresses.middleRows(first, n) = fem::least_squares(work, holding.middleRows(first, n));
  return stresses;
}

/// The weighted sum of one square block of six matrices, each of which has `stride` rows.
WELDCRACK_WIDE_VECTORS void blend(std::array<const double*, 6> blocks, Eigen::Index stride,
                                  std::array<double, 6> weights, Eigen::Ref<MatrixXd> into) {
  // Rows go four at a time, and the last four may overlap those before. A crack always reaches at
  // least four splines.
  constexpr int lanes = 4;
  const Eigen::Index rows = into.rows();
  for (Eigen::Index column = 0; column < into.cols(); ++column) {
    double* const sums = &into(0, column);
    for (Eigen::Index row = 0; row < rows; row += lanes) {
      const Eigen::Index top = std::min(row, rows - lanes);
      FourDoubles sum{};
      for (size_t i = 0; i < blocks.size(); ++i) {
        FourDoubles entries;
        std::memcpy(&entries, blocks[i] + column * stride + top, sizeof entries);
        sum += weights[i] * entries;
      }
      std::memcpy(sums + top, &sum, sizeof sum);
    }
  }
}

}  // namespace

SeamSpectrum::SeamSpectrum(const mesh::Outline& outline, const fem::Material& material,
                           const CrackRange& range, const SpectrumDensity& density,
                           const std::vector<EndForces>& loads)
    : splines_(outline, density.spline_step,
               std::min(range.least_depth, range.least_half_length) / mouth_division,
               range.most_depth),
      material_{material.youngs_modulus, material.poisson, fem::Plane::strain},
      buried_(range.buried),
      serial_(spectra_made++),
      unit_(0.5 / std::max(range.most_half_length, 2.0)),
      step_(density.wavenumber_step),
      most_kc_(density.most_kc) {
  std::vector<double> stops;
  for (int i = 1; i <= density.elements * splines_.spans(); ++i)
    stops.push_back(splines_.at(1.0 * i / density.elements).distance);
  mesh_ = timed(Phase::meshing, [&] {
    return mesh::wave_mesh(outline, stops, density.body, plate_lengths * range.most_half_length);
  });
  std::vector<double> nodes;
  nodes.reserve(mesh_.path.size());
  for (const mesh::PathNode& node : mesh_.path)
    nodes.push_back(splines_.coordinate_of(node.distance));
  modes_ = splines_.sampled(nodes);
  from_moments_ = inverse_mass(splines_);
  clearance_.resize(splines_.count());
  for (int i = 0; i < splines_.count(); ++i)
    clearance_[i] = i == 0 ? 0 : mesh::tip_clearance(outline, splines_.centre(i));
  const double last = std::asinh(most_kc_ / range.least_half_length / unit_) / step_;
  samples_ = std::vector<Sample>(std::max(interpolation_points, static_cast<int>(last) + 2));

  std::vector<fem::NodalField> forces;
  forces.reserve(loads.size());
  for (const EndForces& load : loads) forces.push_back(load(mesh_));
  const fem::WaveSystem::Condensed plane = system()->condensed(0, forces);
  keep_sample(0, plane.stiffness);
  stresses_ = path_stresses(mesh_, splines_, modes_, plane.holding);
}

std::shared_ptr<const fem::WaveSystem> SeamSpectrum::system() const {
  // A system is larger than all the rest of a spectrum, so only the latest are kept.
  static Memo<fem::WaveSystem, size_t> latest(2);
  return latest.get(serial_, [&] { return fem::WaveSystem(mesh_, material_, modes_); });
}

void SeamSpectrum::keep_sample(int index, const MatrixXd& condensed) const {
  const double k = wavenumber(index);
  MatrixXd near = from_moments_;
  for (int i = 0; i < splines_.count(); ++i) near.col(i) *= within_reach(k * clearance_[i]);
  Sample& sample = samples_[index];
  sample.remainder =
      transformed_blocks(condensed - unbounded_stiffness(splines_, material_, k), near);
  if (buried_) sample.remainder += image_stiffness(splines_, material_, k);
  sample.is_solved = true;
}

Lagrange<SeamSpectrum::interpolation_points> SeamSpectrum::samples_near(double k) const {
  const int last = static_cast<int>(samples_.size()) - 1;
  return {std::min<double>(std::asinh(k / unit_) / step_, last), 0, last};
}

void SeamSpectrum::prepare(std::span<const double> wavenumbers) const {
  std::set<int> lacking;
  for (const double k : wavenumbers) {
    const auto near = samples_near(k);
    for (int i = 0; i < interpolation_points; ++i) {
      if (near.weight[i] != 0 && !samples_[near.first + i].is_solved)
        lacking.insert(near.first + i);
    }
  }
  if (!lacking.empty()) solve_samples({lacking.begin(), lacking.end()});
}

void SeamSpectrum::prepare_all() const {
  std::vector<int> indices(samples_.size());
  std::iota(indices.begin(), indices.end(), 0);
  solve_samples(std::move(indices));
}

void SeamSpectrum::solve_samples(std::vector<int> indices) const {
  const std::scoped_lock lock(*turn_);
  std::erase_if(indices, [&](int index) { return samples_[index].is_solved.load(); });
  if (indices.empty()) return;
  const auto body = system();
  const auto solve = [&](size_t i) {
    keep_sample(indices[i], body->condensed(wavenumber(indices[i])).stiffness);
  };
  parallel_for(indices.size(), solve, "wavenumbers");
}

void SeamSpectrum::remainder(double k, int first, int count, MatrixXd& into) const {
  const auto near = samples_near(k);
  const int n = splines_.count();
  into.resize(3 * count, 3 * count);
  for (int column = 0; column < 3; ++column) {
    for (int row = 0; row <= column; ++row) {
      std::array<const double*, interpolation_points> blocks{};
      for (int i = 0; i < interpolation_points; ++i) {
        // A sample without weight may be unsolved, but the first never is.
        const Sample& sample = samples_[near.weight[i] == 0 ? 0 : near.first + i];
        blocks[i] = &sample.remainder(row * n + first, column * n + first);
      }
      blend(blocks, 3 * n, near.weight, into.block(row * count, column * count, count, count));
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
