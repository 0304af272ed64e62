#pragma once

#include <string>
#include <vector>

#include "fem/element.hpp"

namespace weldcrack::fem {

/// A solved field, ready to be shown.
struct Field {
  mesh::Mesh mesh;
  NodalField displacements;
  std::vector<Stress> stresses;
  std::vector<int> regions;  ///< One label for each element.
};

/// The field together with its image in x = 0 (axis 0) or y = 0 (axis 1).
Field with_mirror_image(const Field& field, int axis);

/// The text of a VTK .vtu file with `displacement`, `stress` (XX, YY, ZZ, XY, YZ, XZ),
/// `von_mises` and `max_principal` at the nodes, and the regions as the cell array `part`.
std::string vtu_text(const Field& field, const Material& material);

/// Triangles in space, with values at their corners.
struct Surface {
  struct Array {
    std::string name;
    int components;
    std::vector<double> values = {};
  };
  std::vector<std::array<double, 3>> points;
  std::vector<std::array<int, 3>> triangles;
  std::vector<Array> arrays;  ///< ParaView starts with the first vector and the first scalar.
};

std::string vtu_text(const Surface& surface);

}  // namespace weldcrack::fem
