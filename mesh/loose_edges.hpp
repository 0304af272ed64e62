#pragma once

#include <vector>

#include "mesh/corner.hpp"
#include "mesh/geometry.hpp"

namespace weldcrack::mesh {

/// One line or arc of a drawing, in any order and either direction.
struct LooseEdge {
  Point from;
  Point to;
  Corner style;  ///< All but its place in the plane.
};

/// Joins edges end to end. An edge that is drawn again, as a support over an outline is, counts
/// once. Throws InputError, naming the place, where the outline is open or forks.
std::vector<Corner> corners_of(const std::vector<LooseEdge>& edges);

}  // namespace weldcrack::mesh
