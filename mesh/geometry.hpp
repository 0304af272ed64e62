#pragma once

#include <cmath>
#include <compare>
#include <optional>

namespace weldcrack::mesh {

struct Point {
  double x = 0;
  double y = 0;
  auto operator<=>(const Point&) const = default;
};

inline Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
inline Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
inline Point operator*(double s, Point a) { return {s * a.x, s * a.y}; }
inline double dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }
inline double cross(Point a, Point b) { return a.x * b.y - a.y * b.x; }
inline double norm(Point a) { return std::sqrt(dot(a, a)); }
inline Point unit(Point a) { return (1 / norm(a)) * a; }
/// A quarter turn anticlockwise.
inline Point left_of(Point a) { return {-a.y, a.x}; }
/// Radians from a to b, anticlockwise positive.
inline double angle_between(Point a, Point b) { return std::atan2(cross(a, b), dot(a, b)); }

/// What acts on a piece of boundary.
enum class Side { free, fixed_x, fixed_y, loaded };

/// A straight segment or, with a centre, the shorter arc between its ends.
struct Curve {
  Point from;
  Point to;
  Side side = Side::free;
  std::optional<Point> centre = {};

  /// The point at the share `t` of the length.
  [[nodiscard]] Point at(double t) const;
  [[nodiscard]] Point tangent(double t) const;
  [[nodiscard]] double length() const;
  [[nodiscard]] double distance(Point p) const;
};

/// How far a ray with a unit direction runs before it meets a straight curve.
std::optional<double> ray_hit(Point origin, Point direction, const Curve& curve);

/// A curve with x and y multiplied by these signs. It keeps the body on the same hand.
Curve mirrored(const Curve& curve, double sx, double sy);

}  // namespace weldcrack::mesh
