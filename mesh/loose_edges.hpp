#pragma once

#include <vector>

#include "core/messages.hpp"
#include "mesh/corner.hpp"
#include "mesh/drawn_curves.hpp"

namespace weldcrack::mesh {

/// One line or arc of a drawing, in any order and either direction.
struct LooseEdge {
  Point from;
  Point to;
  Corner style;  ///< All but its place in the plane.
  /// Drawn as a centre line or a dimension is. It is never meshed, but a loop of such edges within
  /// the part may be a hole, and so gets a warning.
  bool is_aside = false;
};

Curve curve_of(const LooseEdge& edge);

/// Appends a polyline's pieces, which take all but their ends and radii from `like`.
void add_edges(const Polyline& line, LooseEdge like, std::vector<LooseEdge>& edges);

/// The one part of a drawing that a crack starts on.
struct DrawnPart {
  std::vector<Corner> corners;
  Remarks unused;  ///< What else the drawing holds.
  Remarks warnings;
};

/// Joins edges end to end. An edge that is drawn again, as a support over an outline is, counts
/// once. The part is the smallest loaded loop round the crack, with all that lies within it; so a
/// sheet's border and other parts are left out, and so are stray straight lines. `direction` is a
/// unit vector. Throws InputError, naming the place, where the part's outline is open or forks.
DrawnPart part_at(const std::vector<LooseEdge>& edges, Point crack_start, Point direction);

}  // namespace weldcrack::mesh
