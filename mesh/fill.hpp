#pragma once

#include "mesh/region.hpp"
#include "mesh/size_field.hpp"

namespace weldcrack::mesh {

/// Has Gmsh fill a region with triangles over `target`'s vertices, and smooths them.
void fill_region(const Region& region, const SizeField& size, Triangulation& target);

}  // namespace weldcrack::mesh
