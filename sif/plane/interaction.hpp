#pragma once

#include "mesh/joint_meshes.hpp"
#include "sif/k_curve.hpp"
#include "sif/plane/model.hpp"

/// The independent check: a quarter-point mesh for one length, and the interaction integral.
namespace weldcrack::sif {

mesh::TipDensity tip_density(Accuracy accuracy);

struct TipSolution {
  EstimatedK estimate;
  double work;  ///< f·u of the model.
  mesh::Mesh mesh;
  fem::NodalField displacements;
};

TipSolution solve_tip(const Model& model, double length, const EndLoad& load,
                      const mesh::TipDensity& density);
TipSolution solve_tip(const Model& model, double length, const PathLoad& load,
                      const mesh::TipDensity& density);

/// K from a single mesh, without an estimate of its error.
MixedK quick_tip_k(const Model& model, double length, const EndLoad& load,
                   const mesh::TipDensity& density);

/// K from displacements on a tip mesh, over a disc that stays inside the body.
/// `faces` is the stress that loads the crack's faces, if any.
EstimatedK interaction_integral(const mesh::Mesh& mesh, const Model& model,
                                const fem::NodalField& displacements,
                                const PathLoad* faces = nullptr);

}  // namespace weldcrack::sif
