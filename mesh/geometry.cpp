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

double Curve::share_at(Point p) const {
  if (!centre) return std::clamp(dot(p - from, to - from) / dot(to - from, to - from), 0.0, 1.0);
  return std::clamp(0.5 + angle_between(at(0.5) - *centre, p - *centre) / turn(), 0.0, 1.0);
}

std::optional<double> ray_hit(Point origin, Point direction, const Curve& curve) {
  constexpr double slack = 1e-10;
  if (curve.centre) {
    const double middle = dot(*curve.centre - origin, direction);
    const double off = cross(direction, *curve.centre - origin);
    const double half = std::sqrt((curve.radius() - off) * (curve.radius() + off));
    // A ray that starts on a flat arc would find it again within the rounding of its radius.
    const double rounding = slack * std::max(1.0, curve.radius());
    for (const double run : {middle - half, middle + half}) {
      if (run > rounding && curve.distance(origin + run * direction) < rounding) return run;
    }
    return std::nullopt;
  }
  const Point along = curve.to - curve.from;
  const double sine = cross(direction, along);
  if (std::abs(sine) < slack * norm(along)) return std::nullopt;
  const double run = cross(curve.from - origin, along) / sine;
  const double t = cross(curve.from - origin, direction) / sine;
  if (run < slack || t < -slack || t > 1 + slack) return std::nullopt;
  return run;
}

Curve mirrored(const Curve& curve, double sx, double sy) {
  const auto flip = [&](Point p) { return flipped(p, {sx, sy}); };
  Curve image{flip(curve.from), flip(curve.to), curve.side};
  if (curve.centre) image.centre = flip(*curve.centre);
  if (sx * sy < 0) std::swap(image.from, image.to);
  return image;
}

Curve moved(Curve curve, Point shift, double scale) {
  curve.from = scale * (curve.from + shift);
  curve.to = scale * (curve.to + shift);
  if (curve.centre) curve.centre = scale * (*curve.centre + shift);
  return curve;
}

}  // namespace weldcrack::mesh
