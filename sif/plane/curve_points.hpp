#pragma once

#include "sif/plane/options.hpp"
#include "sif/plane/solved_mesh.hpp"

/// A K curve's points on one model, by each method, at unit thickness and stress.
namespace weldcrack::sif {

/// At these values of a/w′, which no kink may divide. The load is an EndLoad or a PathLoad.
template <class AnyLoad>
std::vector<KPoint> smooth_stretch_points(const Model& model, const AnyLoad& load,
                                          const std::vector<double>& at, const Options& options,
                                          const MeshObserver& observe);

/// Gives the curve Frank's polynomial and its points.
void add_frank_points(KCurve& curve, const Model& model, const mesh::Joint& joint,
                      const std::vector<double>& at, const Options& options,
                      const MeshObserver& observe);

}  // namespace weldcrack::sif
