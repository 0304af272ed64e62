#pragma once

#include <vector>

#include "mesh/geometry.hpp"

/// The curves of a CAD drawing, as the lines and arcs that can be meshed.
namespace weldcrack::mesh {

/// A point of a polyline. The bulge of the piece that leaves it is the tangent of a quarter of that
/// arc's turn, anticlockwise positive; 0 for a line.
struct Vertex {
  Point at;
  double bulge = 0;
};
using Polyline = std::vector<Vertex>;

/// An affine map, by where it takes the two unit vectors and the origin.
struct Placement {
  Point x{1, 0};
  Point y{0, 1};
  Point origin = {};

  [[nodiscard]] Point operator()(Point p) const { return origin + p.x * x + p.y * y; }
  /// This map after `inner`.
  [[nodiscard]] Placement after(const Placement& inner) const {
    return {inner.x.x * x + inner.x.y * y, inner.y.x * x + inner.y.y * y, (*this)(inner.origin)};
  }
};

// Curves other than circles become arcs that each stay within 0.02% of their own length of the
// curve.

/// The points axes(cos t, sin t), for t anticlockwise between two angles in radians. Equal angles
/// give the whole ellipse, or circle.
Polyline elliptical_arc(const Placement& axes, double from, double to);

struct ControlPoint {
  Point at;
  double weight = 1;
};
/// A rational B-spline. Throws InputError if its degree, knots and points do not go together.
Polyline spline(int degree, const std::vector<double>& knots,
                const std::vector<ControlPoint>& controls);

/// The cubic spline through the points, by chord length. An end whose tangent is zero has no
/// curvature; a closed spline has no ends. Throws InputError for fewer than two different points.
Polyline spline_through(std::vector<Point> points, bool is_closed, Point first_tangent,
                        Point last_tangent);

/// Under a map that stretches one way more than the other, its arcs become ellipses.
Polyline placed(const Polyline& line, const Placement& placement);

}  // namespace weldcrack::mesh
