#pragma once

#include "sif/assessment/surface.hpp"
#include "tests/bench/solid_mesh.hpp"

namespace weldcrack::bench {

/// The same joint, crack and edges as weldcrack takes them.
assessment::SurfaceRequest request_for(const CrackedStiffener& joint, bool bending);

/// Prints K with `width` over that of CalculiX's solids with free edges, and the range of that
/// ratio.
void check_free_edges();

}  // namespace weldcrack::bench
