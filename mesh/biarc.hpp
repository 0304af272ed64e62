#pragma once

#include <array>

#include "mesh/chains.hpp"

namespace weldcrack::mesh {

/// Two arcs that join without a kink, and run from `a` to `b` along the unit tangents given there.
/// The tangents must point ahead, from `a` towards `b`.
inline std::array<Curve, 2> biarc(Point a, Point tangent_a, Point b, Point tangent_b) {
  const double ahead = dot(b - a, tangent_a + tangent_b);
  const double square = dot(b - a, b - a);
  const double arm =
      square / (ahead + std::sqrt(ahead * ahead + 2 * (1 - dot(tangent_a, tangent_b)) * square));
  const Point middle = 0.5 * (a + b + arm * (tangent_a - tangent_b));
  Curve second = tangent_arc(b, -1 * tangent_b, middle);
  std::swap(second.from, second.to);
  return {tangent_arc(a, tangent_a, middle), second};
}

}  // namespace weldcrack::mesh
