#pragma once

#include "tests/bench/solid_mesh.hpp"

namespace weldcrack::bench {

struct SolidRun {
  double seconds;  ///< Of ccx alone.
  int unknowns;
  double y_depth;
  double y_length;
  double y_deep_part;  ///< The mean that a deepening by sin¹⁰φ releases: that of the deepest part.
};

/// Solves one mesh in the working folder, under unit tension or bending.
SolidRun run_solid(const CrackedStiffener& joint, const SolidMesh& mesh, bool bending);

}  // namespace weldcrack::bench
