#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <array>
#include <vector>

namespace weldcrack::bench {

/// A fully fused stiffener on a plate of unit thickness, with an elliptical crack at one toe.
struct CrackedStiffener {
  double half_thickness = 0.25;
  double height = 3;  ///< 0 leaves the plain plate.
  double leg = 0.4;
  double a = 0.2;
  double c = 0.2 / 0.62;
  double centre = 0;  ///< The depth of the ellipse's centre; 0 for a surface crack.
  double half_width = 3;
  /// Otherwise they are mirror planes, and the crack is one of a row in an endless weld.
  bool has_free_edges = false;

  [[nodiscard]] double toe() const { return half_thickness + leg; }
  /// The plate runs from x = −end() to end().
  [[nodiscard]] double end() const { return toe() + std::max(3.0, 2.5 * half_width - 4.5); }
  /// How far a point lies below the ellipse's centre.
  [[nodiscard]] double below(const Eigen::Vector3d& p) const { return 1 - centre - p.y(); }
};

/// Ten-node tetrahedra in CalculiX's order, for z ≥ 0, with quarter points along the front.
struct SolidMesh {
  static constexpr std::array<std::array<int, 2>, 6> edges{
      {{0, 1}, {1, 2}, {0, 2}, {0, 3}, {1, 3}, {2, 3}}};
  std::vector<Eigen::Vector3d> nodes;
  std::vector<std::array<int, 10>> elements;
};

/// Edges are `size` times a on the front, and gain `growth` of their distance from it.
SolidMesh solid_mesh(const CrackedStiffener& joint, double size, double growth);

}  // namespace weldcrack::bench
