#pragma once

#include <functional>

#include "mesh/triangulation.hpp"

namespace weldcrack::mesh {

/// A plane region whose edges are already as short as they will be in the mesh.
struct Region {
  std::vector<std::vector<Edge>> loops;  ///< The outer loop, then any holes.
  std::vector<Edge> embedded;
};

using SizeAt = std::function<double(Point)>;

/// The one function of the Gmsh module. It triangulates a region over `target`'s vertices, and
/// appends the new vertices and triangles. Gmsh's state is global, so calls take turns. Throws
/// std::runtime_error on failure: Gmsh is never allowed to abort.
extern "C" void weldcrack_gmsh_fill(const Region& region, const SizeAt& size,
                                    Triangulation& target);

}  // namespace weldcrack::mesh
