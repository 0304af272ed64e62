#include "sif/plane/solved_mesh.hpp"

#include "core/require.hpp"
#include "fem/system.hpp"
#include "mesh/seam_mesh.hpp"

namespace weldcrack::sif {

SolvedMesh solved_seam(const Model& model, const mesh::Mesh& mesh,
                       const compliance::CondensedSeam& seam, const compliance::Response& response,
                       double length) {
  const int open = seam.elements_to(length);
  return {model, mesh, seam.lengths()[open],
          [&seam, &response, open] { return seam.displacements(response, {open})[0]; }};
}

double least_mesh_size(const mesh::Mesh& usual) {
  const double along_crack = static_cast<double>(usual.path.size()) / usual.edge_stride();
  const double least = std::max(std::sqrt(1.0 * count_of(usual).unknowns / fem::most_unknowns),
                                along_crack / mesh::most_seam_elements);
  return std::min(1.0, std::ceil(100 * least) / 100);
}

void require_mesh_size(double mesh_size, const std::function<double()>& least, double most) {
  most = std::floor(10 * most + 1e-9) / 10;
  if (mesh_size >= 1 && mesh_size <= most) return;
  require_within("mesh-size", mesh_size, least(), most,
                 mesh_size < 1
                     ? fmt::format(" for this case, whose mesh may have up to {} unknowns, and {} "
                                   "elements along the crack",
                                   fem::most_unknowns, mesh::most_seam_elements)
                     : " for this method, element and accuracy; a coarser mesh cannot resolve K");
}

}  // namespace weldcrack::sif
