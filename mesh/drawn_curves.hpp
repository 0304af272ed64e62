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
/// A rational B-spline. Without control points, it is the cubic spline through the fit points, by
/// chord length: an end whose tangent is zero then has no curvature, and a closed one has no ends.
struct Spline {
  int degree = 3;
  std::vector<double> knots = {};
  bool is_closed = false;
  Point first_tangent = {};
  Point last_tangent = {};
  std::vector<ControlPoint> controls = {};
  std::vector<Point> fit_points = {};
};
/// Throws InputError if its degree, knots and points do not go together.
Polyline arcs_of(const Spline& curve);

/// Under a map that stretches one way more than the other, its arcs become ellipses.
Polyline placed(const Polyline& line, const Placement& placement);

}  // namespace weldcrack::mesh
