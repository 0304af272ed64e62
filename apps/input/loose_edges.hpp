#pragma once

#include <vector>

#include "mesh/corner.hpp"
#include "mesh/geometry.hpp"

namespace weldcrack::apps {

/// One line or arc of a drawing, in any order and either direction.
struct LooseEdge {
  mesh::Point from;
  mesh::Point to;
  mesh::Corner style;  ///< All but its place in the plane.
};

/// Joins edges end to end. An edge that is drawn again, as a support over an outline is, counts
/// once. Throws InputError, naming the place, where the outline is open or forks.
std::vector<mesh::Corner> corners_of(const std::vector<LooseEdge>& edges);

}  // namespace weldcrack::apps
