#pragma once

#include <array>
#include <vector>

#include "mesh/geometry.hpp"

namespace weldcrack::mesh {

/// Corners anticlockwise, then the midsides 0-1, 1-2 and 2-0 (as in VTK). A CST uses three.
using Element = std::array<int, 6>;

/// The ends, anticlockwise round the body, then the midside node if there is one.
struct BoundaryEdge {
  std::array<int, 3> nodes;
  Side side;
  std::optional<Point> traction = {};
};

/// The two faces' nodes at one place on the crack's path, left and right as seen along the
/// growth. They are one node where the path is closed.
struct PathNode {
  int left;
  int right;
  double distance;
};

struct Mesh {
  bool quadratic = true;
  std::vector<Point> nodes;
  std::vector<Element> elements;
  std::vector<BoundaryEdge> boundary;
  std::vector<PathNode> path;  ///< From the mouth on, midside nodes included.
  Point path_direction;        ///< Of growth, at the path's end.

  [[nodiscard]] int nodes_per_element() const { return quadratic ? 6 : 3; }
  /// Nodes from one corner to the next along an edge.
  [[nodiscard]] int edge_stride() const { return quadratic ? 2 : 1; }
  [[nodiscard]] Point centroid(const Element& e) const {
    return (1.0 / 3) * (nodes[e[0]] + nodes[e[1]] + nodes[e[2]]);
  }
};

}  // namespace weldcrack::mesh
