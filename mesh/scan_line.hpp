#pragma once

#include <vector>

#include "core/messages.hpp"
#include "mesh/geometry.hpp"

namespace weldcrack::mesh {

/// A measured line, smoothed and evenly sampled along its length.
struct ScanLine {
  std::vector<Point> samples;
  double step;
  double noise;  ///< The measured points' standard deviation across it.

  [[nodiscard]] int count() const { return static_cast<int>(samples.size()); }
  [[nodiscard]] Point tangent(int i) const;
};

/// Puts the points in order, drops lone spikes, and takes out waves shorter than about `smoothing`.
ScanLine smoothed_line(std::vector<Point>& points, double smoothing, Remarks& notes);

}  // namespace weldcrack::mesh
