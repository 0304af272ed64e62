#pragma once

#include <vector>

#include "fem/element.hpp"
#include "mesh/chains.hpp"

namespace weldcrack::fem {

/// An element's stress at its nodes, carried out linearly from three Gauss points. That is exact
/// for a straight element and stays finite at a quarter-point tip.
std::array<Stress, 6> element_stresses(const mesh::Mesh& mesh, const mesh::Element& element,
                                       const Material& material, const NodalField& displacements);

/// The mean, at each node, of the stresses of the elements that meet there.
std::vector<Stress> nodal_stresses(const mesh::Mesh& mesh, const Material& material,
                                   const NodalField& displacements);

/// The stress along a free surface, at a share of its length.
struct SurfaceStress {
  double stress;
  double share;
};
std::vector<SurfaceStress> surface_stresses(const mesh::Mesh& mesh, const Material& material,
                                            const NodalField& solution,
                                            const std::vector<mesh::Curve>& chain);

/// Zienkiewicz and Zhu's indicator: for each field, each element's energy (as work, f·u) in the
/// difference between its own stress and the mean with its neighbours.
std::vector<std::vector<double>> error_indicators(const mesh::Mesh& mesh, const Material& material,
                                                  const std::vector<NodalField>& fields);

}  // namespace weldcrack::fem
