#pragma once

#include "compliance/condensed_seam.hpp"
#include "sif/plane/model.hpp"

/// The mesh that a K came from: a view of it, its size, and the limits on `mesh_size`.
namespace weldcrack::sif {

/// Valid only during the call that it is passed to.
struct SolvedMesh {
  const Model& model;
  const mesh::Mesh& mesh;
  /// The crack is open to this length. On a seam, that is the vertex nearest to the one asked for.
  double open_length;
  std::function<fem::NodalField()> displacements;
};

/// A condensed seam's answer to one load, with the crack open to about this length.
SolvedMesh solved_seam(const Model& model, const mesh::Mesh& mesh,
                       const compliance::CondensedSeam& seam, const compliance::Response& response,
                       double length);

/// Called once for each value of a/w′ that is solved.
using MeshObserver = std::function<void(double a_over_w, const SolvedMesh&)>;

inline MeshCount count_of(const mesh::Mesh& mesh) {
  return {2 * static_cast<int>(mesh.nodes.size()), static_cast<int>(mesh.elements.size())};
}

/// The least factor on this mesh's elements that keeps it within the solver's limits.
double least_mesh_size(const mesh::Mesh& usual);

/// Throws InputError, before any large mesh is made, unless `mesh_size` lies from least() to
/// `most`. least() costs a mesh, so it is not called for a size from 1 to `most`.
void require_mesh_size(double mesh_size, const std::function<double()>& least, double most);

}  // namespace weldcrack::sif
