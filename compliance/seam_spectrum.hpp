#pragma once

#include <Eigen/Core>
#include <atomic>
#include <memory>
#include <mutex>
#include <span>
#include <vector>

#include "compliance/seam_splines.hpp"
#include "core/lagrange.hpp"
#include "fem/loads.hpp"
#include "fem/wave_system.hpp"
#include "mesh/joint_meshes.hpp"

/// A section's stiffness against opening along its crack's path, at every wavenumber k along z.
///
/// A mesh cannot follow the square root at a crack's edge, but that belongs to a part of the
/// stiffness which is the same in any body. So the stiffness is split: S(k) = S∞(k) + R(k).
///
/// S∞ is the energy of dislocations in an unbounded solid. Let D[f, g] and N[f, g] be
/// ∬ f(x) G(x, y) g(y), with G = (1/|x − y| ∓ 1/|x − y*|)/2π for y's image y* in the surface. On
/// the opening δn and the sliding δs and δz, its work is
///
///     E′/4 (D[∂s δn, ∂s δn] + N[∂z δn, ∂z δn] + D[∂s δs + ∂z δz, ∂s δs + ∂z δz])
///     + μ/2 (N[∂z δs, ∂z δs] + D[∂s δz, ∂s δz] − 2 D[∂s δs, ∂z δz]).
///
/// R is what this body's boundary changes. Its kernel is smooth, so a few splines hold it, and on
/// those a coarse mesh is accurate: R is the mesh condensed onto the splines (Frank's method, once
/// for each k) less S∞ on the same splines.
///
/// To a buried crack the image is smooth too, so there it is moved from S∞ into R.
namespace weldcrack::compliance {

struct SpectrumDensity {
  double spline_step;  ///< Over the distance to the nearest boundary.
  int elements;        ///< In one span of the splines.
  mesh::BodyDensity body;
  double wavenumber_step;  ///< In ln k.
  double most_kc;  ///< Past this, a crack of half-length c is taken not to feel the boundary.
};

/// The cracks that a spectrum must serve, at unit thickness.
struct CrackRange {
  double least_depth;
  double most_depth;
  double least_half_length;
  double most_half_length;
  bool buried = false;  ///< The depths are then those of the tips. A spectrum serves only one kind.
};

/// R is interpolated between fixed wavenumbers. Each is solved when a crack first needs it: a large
/// crack needs no short waves, and a row none that are longer than its pitch. Threads may share a
/// spectrum.
class SeamSpectrum {
 public:
  using EndForces = std::function<fem::NodalField(const mesh::Mesh&)>;

  /// Meshes the section, and solves it at k = 0.
  SeamSpectrum(const mesh::Outline& outline, const fem::Material& material, const CrackRange& range,
               const SpectrumDensity& density, const std::vector<EndForces>& loads);

  [[nodiscard]] const SeamSplines& splines() const { return splines_; }
  /// In plane strain, as any crack's front is.
  [[nodiscard]] const fem::Material& material() const { return material_; }
  [[nodiscard]] double most_kc() const { return most_kc_; }

  /// Of the section's mesh, with three unknowns to a node.
  [[nodiscard]] int unknowns() const { return 3 * static_cast<int>(mesh_.nodes.size()); }
  [[nodiscard]] int elements() const { return static_cast<int>(mesh_.elements.size()); }

  /// Solves, on every core, whatever remainder() still lacks for these wavenumbers.
  void prepare(std::span<const double> wavenumbers) const;
  /// The same for every wavenumber of the range.
  void prepare_all() const;

  /// R(k), to act on an opening's moments ∫ δ ψ dt against `count` splines from `first` on. Its
  /// rows run through those three times: normal to the path, along it, and along z. Only the blocks
  /// from the diagonal up are filled. k must have been prepared.
  void remainder(double k, int first, int count, Eigen::MatrixXd& into) const;

  /// Past this wavenumber, R has died out on those splines. It is infinite from the mouth.
  [[nodiscard]] double last_wavenumber(int first, int count) const;

  /// The stress that the uncracked body carries on the path under one of the loads.
  [[nodiscard]] fem::PathStress stress(size_t load, double distance) const;

 private:
  static constexpr int interpolation_points = 6;

  /// R at one of the fixed wavenumbers.
  struct Sample {
    std::atomic<bool> is_solved = false;
    Eigen::MatrixXd remainder;
  };

  [[nodiscard]] std::shared_ptr<const fem::WaveSystem> system() const;
  [[nodiscard]] Lagrange<interpolation_points> samples_near(double k) const;
  void solve_samples(std::vector<int> indices) const;
  void keep_sample(int index, const Eigen::MatrixXd& condensed) const;
  [[nodiscard]] double wavenumber(int index) const { return unit_ * std::sinh(step_ * index); }

  SeamSplines splines_;
  fem::Material material_;
  bool buried_;
  mesh::Mesh mesh_;
  Eigen::MatrixXd modes_;  ///< The splines at the nodes of the mesh's path.
  Eigen::MatrixXd from_moments_;
  size_t serial_;  ///< Differs for every spectrum of a process.

  /// The wavenumbers are unit · sinh(step · i): even near 0, then even in ln k.
  double unit_;
  double step_;
  double most_kc_;
  mutable std::vector<Sample> samples_;
  std::unique_ptr<std::mutex> turn_ = std::make_unique<std::mutex>();  ///< To solve samples.
  Eigen::ArrayXd clearance_;  ///< From each spline to the nearest boundary.
  Eigen::MatrixXd stresses_;  ///< For each load, the splines' amplitudes: normal, then shear.
};

}  // namespace weldcrack::compliance
