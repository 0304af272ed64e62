#pragma once

#include "sif/plane/solved_mesh.hpp"

/// k_curve in its two steps, for callers that reuse one solve at many scales and load levels.
namespace weldcrack::sif {

/// The curve at unit thickness, stress and modulus. Without a profile it depends on none of them.
CountedCurve unit_curve(const mesh::Joint& joint, const Options& options,
                        const MeshObserver& observe = {});

CountedCurve scaled_curve(CountedCurve unit, const mesh::Joint& joint, const Options& options);

/// Y over Frank's λ_R (Eq. 23) at a root, and else over his λ_T (Eq. 30).
double y_per_lambda(const mesh::Joint& joint, double a_over_w);

}  // namespace weldcrack::sif
