#pragma once

#include "mesh/mesh.hpp"

namespace weldcrack::fem {

/// Whether an element has six nodes, with each midside node in the middle of a straight edge. Its
/// strain is then linear, and is known in closed form.
inline bool is_straight_quadratic(const mesh::Mesh& mesh, const mesh::Element& element) {
  if (!mesh.quadratic) return false;
  for (int k = 0; k < 3; ++k) {
    const mesh::Point a = mesh.nodes[element[k]];
    const mesh::Point b = mesh.nodes[element[(k + 1) % 3]];
    const mesh::Point offset = mesh.nodes[element[3 + k]] - 0.5 * (a + b);
    if (dot(offset, offset) > 1e-10 * dot(b - a, b - a)) return false;
  }
  return true;
}

}  // namespace weldcrack::fem
