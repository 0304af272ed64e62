#pragma once

#include <vector>

#include "mesh/size_field.hpp"
#include "mesh/triangulation.hpp"

namespace weldcrack::mesh {

/// A plane region whose edges are already as short as they will be in the mesh.
struct Region {
  std::vector<std::vector<Edge>> loops;  ///< The outer loop, then any holes.
  std::vector<Edge> embedded;
};

/// Has Gmsh triangulate a region over `target`'s vertices, and appends the new vertices and
/// triangles. Gmsh's state is global, so calls take turns; use processes to mesh in parallel.
/// Throws std::runtime_error on failure: Gmsh is never allowed to abort.
void fill_region(const Region& region, const SizeField& size, Triangulation& target);

}  // namespace weldcrack::mesh
