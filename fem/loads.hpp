#pragma once

#include <functional>
#include <span>

#include "fem/element.hpp"

namespace weldcrack::fem {

/// Consistent nodal forces for the tractions that a stress field puts on the loaded sides.
NodalField boundary_forces(const mesh::Mesh& mesh, const std::function<Stress(Point)>& stress);

/// The same for the tractions that the loaded sides carry themselves, which may be curved.
NodalField traction_forces(const mesh::Mesh& mesh);

/// Stress on a crack's path, in the frame whose first axis is the direction of growth and whose
/// second points to the left face. Positive `normal` opens the crack; positive `shear` gives
/// positive K_II.
struct PathStress {
  double normal = 0;
  double shear = 0;
};

/// Forces on the open path's faces that stand for a stress which the uncracked body carries there
/// (Bueckner's superposition). `kinks` are the rising distances at which it is not smooth.
NodalField face_forces(const mesh::Mesh& mesh, const std::function<PathStress(double)>& stress,
                       std::span<const double> kinks = {});

/// f·u: twice the strain energy, if u answers f.
double work(const NodalField& forces, const NodalField& displacements);

}  // namespace weldcrack::fem
