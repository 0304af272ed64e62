#pragma once

#include <array>
#include <vector>

#include "mesh/mesh.hpp"

namespace weldcrack::mesh {

using Edge = std::array<int, 2>;
using Triangle = std::array<int, 3>;

/// Straight triangles over shared vertices: a mesh before its slits are opened.
struct Triangulation {
  struct Rim {
    Edge ends;
    Side side;
    std::optional<Point> centre;  ///< Of the arc that the edge stands for.
    std::optional<Point> traction = {};
  };

  std::vector<Point> vertices;
  std::vector<Triangle> triangles;  ///< Anticlockwise.
  std::vector<Rim> rim;
  std::vector<Edge> slits;         ///< Edges whose two sides come apart.
  std::vector<int> path;           ///< Vertices along the crack's path, from the mouth.
  std::vector<double> distances;   ///< Of each of them along the path, if it is curved.
  std::vector<int> singular_tips;  ///< Vertices whose edges get quarter-point nodes.
};

/// Opens the slits and, for six-node elements, adds the midside nodes.
Mesh make_elements(const Triangulation& triangulation, bool quadratic);

}  // namespace weldcrack::mesh
