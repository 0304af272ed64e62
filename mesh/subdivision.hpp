#pragma once

#include "mesh/triangulation.hpp"

namespace weldcrack::mesh {

/// With each triangle divided into four, at the middles of its edges. On an arc, the new vertex
/// lies on the arc. The path must be straight.
Triangulation subdivided(const Triangulation& coarse);

}  // namespace weldcrack::mesh
