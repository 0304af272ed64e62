#pragma once

#include "mesh/joint_meshes.hpp"

namespace weldcrack::mesh {

/// The seam's block of the factor is dense, so its size must be bounded.
constexpr int most_seam_elements = 1000;

struct SeamDensity {
  double spacing;  ///< Edge length on the seam over the distance to the nearest boundary.
  int rows;        ///< Regular rows on each side of the seam.
  int margin;      ///< Usable tips beyond each end of the range, for the derivative.
  BodyDensity body;

  bool operator==(const SeamDensity&) const = default;
  /// With every edge `factor` times as long. A coarse seam has room for fewer rows.
  [[nodiscard]] SeamDensity scaled(double factor) const;
};

struct SeamMesh {
  Mesh mesh;
  /// Tips from this element of the seam on lie within regular rows.
  int first_regular_element;
  /// If set, the mesh's first elements are a shifted copy of this one, which other joints share.
  std::shared_ptr<const Mesh> shared_part = {};
};

/// One mesh for all crack lengths from `shortest` to `longest`, which must lie past any kink. Near
/// shapes with a straight path share the work of making it: see standard_shape.hpp and
/// shared_plate.hpp.
SeamMesh seam_mesh(const Outline& outline, double shortest, double longest,
                   const SeamDensity& density, bool quadratic);

}  // namespace weldcrack::mesh
