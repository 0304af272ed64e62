#pragma once

#include <vector>

#include "mesh/joint.hpp"

namespace weldcrack::bench {

struct CalculixRun {
  double seconds = 0;  ///< In ccx alone: its meshes and its K are made outside the timing.
  int most_unknowns = 0;
  double worst_error = 0;  ///< Of its K, against the fine compliance curve.
};

/// Has CalculiX solve one quarter-point mesh for each a/w′, in the current folder.
CalculixRun run_calculix(const mesh::Joint& joint, const std::vector<double>& at);

}  // namespace weldcrack::bench
