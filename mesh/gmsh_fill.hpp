#pragma once

#include "mesh/region.hpp"

namespace weldcrack::mesh {

/// The one function of the Gmsh module. It triangulates a region over `target`'s vertices, and
/// appends the new vertices and triangles. Gmsh's state is global, so calls take turns. Throws
/// std::runtime_error on failure: Gmsh is never allowed to abort.
extern "C" void weldcrack_gmsh_fill(const Region& region, const SizeAt& size,
                                    Triangulation& target);

}  // namespace weldcrack::mesh
