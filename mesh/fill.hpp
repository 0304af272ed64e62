#pragma once

#include "mesh/gmsh_fill.hpp"
#include "mesh/size_field.hpp"

namespace weldcrack::mesh {

/// Fills a region with smoothed triangles over `target`'s vertices.
///
/// If its edges come `in_pairs`, each of which is nearly straight, Gmsh is given the pairs and
/// twice the sizes, and each of its triangles is split into four. Gmsh then has a quarter as many
/// to make.
void fill_region(const Region& region, const SizeField& size, bool in_pairs, Triangulation& target);

}  // namespace weldcrack::mesh
