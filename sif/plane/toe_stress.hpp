#pragma once

#include <array>
#include <optional>
#include <vector>

#include "sif/plane/model.hpp"

namespace weldcrack::sif {

/// Depths below this share of the thickness are not resolved at a sharp toe.
constexpr double least_stress_depth = 5e-6;

/// The uncracked joint's stress, over σ. Depths run along the crack's path, in shares of the
/// thickness.
class ToeStress {
 public:
  /// Resolves the path from `shallowest` on.
  ToeStress(const Model& model, const EndLoad& load, double shallowest, Accuracy accuracy);

  [[nodiscard]] MeshCount mesh_count() const { return mesh_count_; }

  /// The depth to which the path is known.
  [[nodiscard]] double deepest() const { return depths_.back(); }

  /// K_t is the normal part.
  [[nodiscard]] fem::PathStress on_path(double depth) const;

  /// The stress-gradient factor F_g (Zettlemoyer and Fisher, Eqs. 5 and 9).
  [[nodiscard]] double gradient_factor(double depth) const;

  /// The least-squares quartic in depth through K_t over the whole path (their Eq. 7).
  [[nodiscard]] std::array<double, 5> quartic() const;

  /// The surface stress at 0.4 and 1.0 thicknesses from the toe, carried on linearly to the toe.
  /// There is none if the toe's rounding reaches the first of those points.
  [[nodiscard]] std::optional<double> hot_spot() const { return hot_spot_; }

  /// The peak stress on a rounded toe.
  [[nodiscard]] std::optional<double> notch() const { return notch_; }

  /// The stress along a smooth, free surface at the mouth.
  [[nodiscard]] double along_surface() const { return along_surface_; }

 private:
  std::vector<double> depths_;  ///< Corners and midsides in turn.
  std::vector<fem::PathStress> stresses_;
  std::optional<double> hot_spot_;
  std::optional<double> notch_;
  double along_surface_ = 0;
  MeshCount mesh_count_;
};

/// The mesh that a ToeStress is solved on.
mesh::Mesh toe_stress_mesh(const mesh::Outline& outline, double shallowest, Accuracy accuracy);

/// How far along the path the stress can be given: to the far face, or just short of a gap's tip
/// or of the corner at which a root crack's path ends.
double deepest_stress(const mesh::Outline& outline);

/// The coarsest of three fixed resolutions that serves a depth, so that similar cases can share
/// a solve.
double stress_resolution(double shallowest);

}  // namespace weldcrack::sif
