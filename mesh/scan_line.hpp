#pragma once

#include <vector>

#include "core/messages.hpp"
#include "mesh/geometry.hpp"

namespace weldcrack::mesh {

/// A measured line, smoothed and evenly sampled along its length.
struct ScanLine {
  static constexpr int smoothing_steps = 12;  ///< Steps in the smoothing length.

  std::vector<Point> samples;
  double step;
  double noise;  ///< The measured points' standard deviation across it.

  [[nodiscard]] int count() const { return static_cast<int>(samples.size()); }
  [[nodiscard]] double smoothing() const { return smoothing_steps * step; }
  /// How many samples at each end show which way the line starts out.
  [[nodiscard]] int end_count() const { return std::max(smoothing_steps, count() / 25); }
  [[nodiscard]] Point tangent(int i) const;
  /// Positive where the line turns anticlockwise.
  [[nodiscard]] double curvature(int i) const;
  /// The standard deviation of the direction of the first samples, in radians. It is taken from
  /// medians, so that a lone bump does not count.
  [[nodiscard]] double roughness(int sample_count) const;
};

/// The straight line through the first `count` samples, by least squares.
struct Level {
  Level(const std::vector<Point>& samples, int count);
  [[nodiscard]] double height(Point p) const { return cross(along, p - centre); }

  Point centre;
  Point along;
};

/// Puts the points in order, drops lone spikes, and takes out waves shorter than about `smoothing`.
ScanLine smoothed_line(std::vector<Point>& points, double smoothing, Remarks& notes);

}  // namespace weldcrack::mesh
