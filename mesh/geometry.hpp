#pragma once

#include <cmath>
#include <compare>
#include <numbers>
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
/// With x and y multiplied by these signs.
inline Point flipped(Point p, Point signs) { return {signs.x * p.x, signs.y * p.y}; }
/// Radians from a to b, anticlockwise positive.
inline double angle_between(Point a, Point b) { return std::atan2(cross(a, b), dot(a, b)); }
/// The same, but always turning anticlockwise: from 0 up to 2π.
inline double anticlockwise_turn(Point a, Point b) {
  return std::fmod(angle_between(a, b) + 2 * std::numbers::pi, 2 * std::numbers::pi);
}
/// The unit vector at this many radians from +x, anticlockwise, and the angle of a vector.
inline Point heading(double angle) { return {std::cos(angle), std::sin(angle)}; }
inline double angle_of(Point direction) { return std::atan2(direction.y, direction.x); }

/// What acts on a piece of boundary.
enum class Side { free, fixed_x, fixed_y, loaded, fixed };

/// Whether a side holds its points in x (axis 0), y or z.
inline bool holds(Side side, int axis) {
  return side == Side::fixed || (axis < 2 && side == (axis == 0 ? Side::fixed_x : Side::fixed_y));
}

/// A straight segment or, with a centre, the shorter arc between its ends.
struct Curve {
  Point from;
  Point to;
  Side side = Side::free;
  std::optional<Point> centre = {};
  /// On a loaded side of the user's own section, over σ. Unset: σ, square to it.
  std::optional<Point> traction = {};
  bool is_notch = false;    ///< Part of the rounded toe on which the crack starts.
  bool is_scanned = false;  ///< Near a measured toe, where the crack may start in any ripple.

  bool operator==(const Curve&) const = default;

  /// The point at the share `t` of the length.
  [[nodiscard]] Point at(double t) const;
  [[nodiscard]] Point tangent(double t) const;
  [[nodiscard]] double length() const;
  [[nodiscard]] double distance(Point p) const;
  /// The share of the length at the point nearest p.
  [[nodiscard]] double share_at(Point p) const;
  [[nodiscard]] double radius() const { return centre ? norm(from - *centre) : HUGE_VAL; }
  /// Radians from the first tangent to the last, anticlockwise positive.
  [[nodiscard]] double turn() const {
    return centre ? angle_between(from - *centre, to - *centre) : 0;
  }
};

/// How far a ray with a unit direction runs before it meets a curve.
std::optional<double> ray_hit(Point origin, Point direction, const Curve& curve);

/// A curve with x and y multiplied by these signs. It keeps the body on the same hand.
Curve mirrored(const Curve& curve, double sx, double sy);

/// A curve shifted, and then scaled about the origin.
Curve moved(Curve curve, Point shift, double scale);

}  // namespace weldcrack::mesh
