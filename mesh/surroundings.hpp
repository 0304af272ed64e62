#pragma once

#include "mesh/outline.hpp"

/// What lies round a crack that finds its own way through an outline.
namespace weldcrack::mesh {

/// The nearest point on any boundary or gap, and what it lies on.
struct Nearest {
  Point at;
  Side side;
  bool is_gap;
  bool is_hole;
};
Nearest nearest_edge(const Outline& outline, Point p);

/// A length that is short beside the path, and beside every feature near the end of a straight
/// notch or, without one, near the mouth.
double first_piece_length(const Outline& outline, double notch);

/// Whether a crack that leaves the mouth this way runs into the body, clear of the surface.
bool leaves_mouth_clear(const Outline& outline, Point direction);

/// The shortest way from a crack's tip to the edge on which its path ends, at the point `exit`.
Curve ligament_ahead(const Outline& outline, Point tip, Point exit);

}  // namespace weldcrack::mesh
