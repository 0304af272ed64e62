#pragma once

#include <array>
#include <string>
#include <utility>
#include <vector>

namespace weldcrack::fem {

/// Named values that describe a whole file: VTK's field data.
struct FileLabels {
  std::vector<std::pair<std::string, double>> numbers;
  std::vector<std::pair<std::string, std::string>> texts;
};

/// What a .vtu file holds: triangles in space, with values at their nodes and in their cells.
struct Grid {
  struct Array {
    std::string name;
    int components;
    std::vector<double> values = {};
  };

  std::vector<std::array<double, 3>> points;
  int nodes_per_cell = 3;  ///< Or 6, in the order of a mesh::Element.
  std::vector<int> cells;  ///< Each one's nodes in turn.
  std::vector<int> parts;  ///< A label for each cell, or none.
  /// ParaView starts with the first vector and the first scalar.
  std::vector<Array> point_arrays;
  std::vector<Array> cell_arrays;
};

}  // namespace weldcrack::fem
