#pragma once

#include <functional>

#include "sif/k_curve.hpp"
#include "sif/model.hpp"

/// Curves over the whole solvable range, as smooth functions of a/w′, for growing a crack on.
/// The range is always the same, so one solve serves every flaw size.
namespace weldcrack::sif {

/// The load presses the crack's faces together.
class ShutCrack : public InputError {
 public:
  ShutCrack() : InputError("load: it closes this crack, so there is nothing to grow") {}
};

struct DenseCurves {
  double least_x = 0;  ///< Above the usual one where the load shuts shorter cracks.
  double most_x = 0;
  std::function<double(double)> y;  ///< Under the end load that was asked for.
  /// Y under pure tension and, where the model can bend, under pure bending.
  std::function<double(double)> y_tension;
  std::function<double(double)> y_bending;
  /// Where bending or the lean of the path closes the crack, the curves stop short of `most_x`.
  bool closes = false;
};

DenseCurves dense_curves(const Model& model, const EndLoad& load, bool can_bend, Accuracy accuracy);

}  // namespace weldcrack::sif
