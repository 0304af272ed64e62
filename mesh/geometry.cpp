#include "mesh/geometry.hpp"

#include <algorithm>

namespace weldcrack::mesh {

Point Curve::at(double t) const {
  if (!centre) return from + t * (to - from);
  const Point spoke = from - *centre;
  const double turn = t * angle_between(spoke, to - *centre);
  return *centre + std::cos(turn) * spoke + std::sin(turn) * left_of(spoke);
}

Point Curve::tangent(double t) const {
  if (!centre) return unit(to - from);
  const double sense = cross(from - *centre, to - *centre) > 0 ? 1 : -1;
  return sense * unit(left_of(at(t) - *centre));
}

double Curve::length() const {
  if (!centre) return norm(to - from);
  return norm(from - *centre) * std::abs(angle_between(from - *centre, to - *centre));
}

double Curve::distance(Point p) const {
  if (centre) {
    const Point a = from - *centre;
    const Point b = to - *centre;
    const Point q = p - *centre;
    if (cross(a, q) * cross(a, b) >= 0 && cross(q, b) * cross(a, b) >= 0) {
      return std::abs(norm(q) - norm(a));
    }
    return std::min(norm(p - from), norm(p - to));
  }
  const Point along = to - from;
  const double t = std::clamp(dot(p - from, along) / dot(along, along), 0.0, 1.0);
  return norm(p - (from + t * along));
}

std::optional<double> ray_hit(Point origin, Point direction, const Curve& curve) {
  constexpr double slack = 1e-10;
  const Point along = curve.to - curve.from;
  const double sine = cross(direction, along);
  if (std::abs(sine) < slack * norm(along)) return std::nullopt;
  const double run = cross(curve.from - origin, along) / sine;
  const double t = cross(curve.from - origin, direction) / sine;
  if (run < slack || t < -slack || t > 1 + slack) return std::nullopt;
  return run;
}

Curve mirrored(const Curve& curve, double sx, double sy) {
  const auto flip = [&](Point p) { return Point{sx * p.x, sy * p.y}; };
  Curve image{flip(curve.from), flip(curve.to), curve.side};
  if (curve.centre) image.centre = flip(*curve.centre);
  if (sx * sy < 0) std::swap(image.from, image.to);
  return image;
}

}  // namespace weldcrack::mesh
