#pragma once

#include <cmath>

#include "sif/k_curve.hpp"

namespace weldcrack::sif {

/// What a plate's free edges add to K under the load.
///
/// A crack in a plate of width W is solved as one of a row at the pitch W. That is exact for edges
/// which are held straight. These factors correct that for edges which are free.
/// docs/validation.md compares them with solid models.
class FreeEdges {
 public:
  FreeEdges() = default;
  /// With `is_width_open`, an infinite width stands for one that is not known. The load's bending
  /// then takes the factor of the widest plate that has edges.
  FreeEdges(const mesh::Joint& joint, const Options& options, bool is_width_open = false);

  /// For any crack. An attachment keeps a bent plate from curving across its width, which moves
  /// stress from the edges to the middle.
  [[nodiscard]] double on_stress(double width) const;

  /// For an ellipse with these semi-axes, in the middle of the width. It includes on_stress().
  [[nodiscard]] double on_ellipse(double a, double c, double width) const;

 private:
  double thickness_ = 1;
  double gain_when_wide_ = 0;
  double gain_when_endless_ = 0;
};

}  // namespace weldcrack::sif
