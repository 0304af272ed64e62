#pragma once

#include <Eigen/Core>
#include <array>
#include <vector>

namespace weldcrack::bench {

/// A fully fused stiffener on a plate of unit thickness, with a semi-elliptical crack at one toe.
struct CrackedStiffener {
  double half_thickness = 0.25;
  double height = 3;
  double leg = 0.4;
  double a = 0.2;
  double c = 0.2 / 0.62;

  /// The model ends this far from the crack: past the toes, and along the weld.
  static constexpr double reach = 3;
  [[nodiscard]] double toe() const { return half_thickness + leg; }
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
