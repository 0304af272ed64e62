#pragma once

#include <span>
#include <vector>

#include "mesh/geometry.hpp"

namespace weldcrack::mesh {

struct CrackStart {
  Point at;
  /// Degrees from +x, anticlockwise, the likeliest first. Loose edges do not tell which side is
  /// metal, so each is followed by its opposite.
  std::vector<double> directions;
};

/// Snaps a click at `near` onto the nearest edge: to its end if that is within `reach`, and
/// otherwise to a place with round coordinates. The crack runs square to the edge. At a corner it
/// runs square to the longer edge, as at a weld's toe, or else halves the angle.
CrackStart crack_start_near(std::span<const Curve> edges, Point near, double reach);

}  // namespace weldcrack::mesh
