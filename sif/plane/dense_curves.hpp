#pragma once

#include <functional>

#include "sif/k_curve.hpp"
#include "sif/plane/options.hpp"

/// Curves over the whole solvable range, as smooth functions of a/w′, for growing a crack on.
/// By default the range is always the same, so one solve serves every flaw size.
namespace weldcrack::sif {

struct DenseCurves {
  double least_x = 0;  ///< Above the usual one where the load shuts shorter cracks.
  double most_x = 0;
  std::function<double(double)> y;  ///< Under the end load that was asked for.
  /// Y under pure tension and, where the model can bend, under pure bending.
  std::function<double(double)> y_tension;
  std::function<double(double)> y_bending;
  /// Where bending or the lean of the path closes the crack, the curves stop short of `most_x`.
  bool closes = false;
  double most_sliding = 0;  ///< The largest |K_II| / K_I, which would turn a real crack.
};

/// The values of a/w′ that curves must span, as far as their path allows. Fewer need a smaller
/// mesh.
struct CurveSpan {
  double least_x = least_a_over_w;
  double most_x = HUGE_VAL;
};

DenseCurves dense_curves(const Model& model, const EndLoad& load, bool can_bend, Accuracy accuracy,
                         const CurveSpan& span = {});

}  // namespace weldcrack::sif
