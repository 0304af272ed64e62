#pragma once

#include <array>
#include <span>
#include <vector>

#include "mesh/mesh.hpp"

namespace weldcrack::apps {

/// A place on the straight line between two nodes. It keeps its meaning when the nodes move.
struct BetweenNodes {
  int from;
  int to;
  double share;

  [[nodiscard]] mesh::Point among(std::span<const mesh::Point> nodes) const {
    return nodes[from] + share * (nodes[to] - nodes[from]);
  }
};

/// A closed line with its region on the left, so that the loop round a hole runs clockwise.
using ContourLoop = std::vector<BetweenNodes>;

/// Finds the regions of a mesh of six-node triangles in which a nodal value exceeds a level. Each
/// element counts as four triangles, over which the value is linear.
class Contours {
 public:
  explicit Contours(const mesh::Mesh& mesh);

  [[nodiscard]] std::vector<ContourLoop> above(std::span<const double> values, double level) const;

 private:
  std::vector<std::array<int, 3>> triangles_;
  /// The edges that belong to one triangle only: the boundary, and the faces of cracks and gaps.
  std::vector<std::array<int, 2>> rim_;
};

}  // namespace weldcrack::apps
