#pragma once

#include "mesh/region.hpp"

namespace weldcrack::mesh {

/// Fills a region over `target`'s vertices, by Rebay's frontal method (1993) on CGAL's constrained
/// Delaunay triangulation. Gmsh's method is the same, but takes far longer to set up. False, with
/// `target` as it was, if edges cross or a triangle is left flat.
bool frontal_fill(const Region& region, const SizeAt& size, Triangulation& target);

}  // namespace weldcrack::mesh
