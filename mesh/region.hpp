#pragma once

#include <cmath>
#include <functional>
#include <vector>

#include "mesh/triangulation.hpp"

namespace weldcrack::mesh {

/// A plane region whose edges are already as short as they will be in the mesh.
struct Region {
  std::vector<std::vector<Edge>> loops;  ///< The outer loop, then any holes.
  std::vector<Edge> embedded;

  bool operator==(const Region&) const = default;
};

using SizeAt = std::function<double(Point)>;

/// Positive if the loop runs anticlockwise.
inline double area_within(const std::vector<Edge>& loop, const std::vector<Point>& vertices) {
  double twice = 0;
  for (const auto& [a, b] : loop) twice += cross(vertices[a], vertices[b]);
  return twice / 2;
}

/// Whether anticlockwise triangles, none of them flat, have the region's area.
inline bool tile(const std::vector<Triangle>& triangles, const Region& region,
                 const std::vector<Point>& vertices) {
  double area = 0;
  for (const Triangle& triangle : triangles) {
    const Point a = vertices[triangle[1]] - vertices[triangle[0]];
    const Point b = vertices[triangle[2]] - vertices[triangle[0]];
    if (cross(a, b) < 1e-7 * (dot(a, a) + dot(b, b))) return false;
    area += cross(a, b) / 2;
  }
  double expected = 2 * std::abs(area_within(region.loops[0], vertices));
  for (const auto& loop : region.loops) expected -= std::abs(area_within(loop, vertices));
  return std::abs(area - expected) <= 1e-9 * expected;
}

}  // namespace weldcrack::mesh
