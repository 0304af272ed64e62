#pragma once

#include "compliance/crack_opening.hpp"
#include "fem/vtk_grid.hpp"
#include "mesh/outline.hpp"

namespace weldcrack::compliance {

/// Both faces of a solved crack, in the joint's own place and units, with z along the weld. Each
/// has half of their relative `displacement`, the `opening`, and the `K` of the front on its own
/// radius, under this nominal stress.
fem::Grid crack_faces(const CrackOpening& crack, const mesh::Outline& outline, double thickness,
                      double stress, double modulus);

}  // namespace weldcrack::compliance
