#pragma once

#include "fem/element.hpp"
#include "fem/vtk_grid.hpp"

namespace weldcrack::fem {

/// A solved body, in the units in which it is to be shown.
struct Field {
  mesh::Mesh mesh;
  NodalField displacements;
  std::vector<Stress> stresses;
  std::vector<int> regions;  ///< One label for each element.
};

/// The field together with its image in x = 0 (axis 0) or y = 0 (axis 1).
Field with_mirror_image(const Field& field, int axis);

/// The nodes get `displacement`, the tensors `stress` and `strain` (XX, YY, ZZ, XY, YZ, XZ),
/// `von_mises`, `max_principal` and `strain_energy_density`. Each cell gets its region, and its
/// mean `strain_energy_density`, which integrates to half of the work f·u. A CST also gets the
/// rest, which are constant in it.
Grid grid_of(const Field& field, const Material& material);

/// The text of a .vtu file.
std::string vtu_text(const Grid& grid, const FileLabels& labels);

}  // namespace weldcrack::fem
