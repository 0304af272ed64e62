#pragma once

#include <cstdint>

#include "mesh/region.hpp"
#include "mesh/size_field.hpp"

namespace weldcrack::mesh {

/// Gmsh takes longer to load, and to start each mesh, than a K curve takes to solve. It still
/// steps in wherever the frontal fill fails.
enum class Mesher : std::uint8_t { gmsh, frontal };

/// Fills a region with smoothed triangles over `target`'s vertices.
void fill_region(const Region& region, const SizeField& size, Mesher mesher, Triangulation& target);

}  // namespace weldcrack::mesh
