#pragma once

#include <vector>

#include "mesh/corner.hpp"
#include "mesh/drawn_curves.hpp"

namespace weldcrack::mesh {

/// What a drawing's layer and line type say of an edge.
enum class EdgeRole {
  outline,
  confirmed,  ///< The user has said that it is outline.
  unsure,     ///< Probably annotation. It is never meshed, but a loop of such edges may be a hole.
  dashed
};

/// Copies of a block, in rows and columns.
struct BlockArray {
  int columns = 1;
  int rows = 1;
  Point column_step = {};
  Point row_step = {};

  /// From the first copy to the one with this index.
  [[nodiscard]] Placement shift(int index) const {
    const int row = index / columns;
    return {.origin = (index % columns) * column_step + row * row_step};
  }
};

/// One line or arc of a drawing, in any order and either direction.
struct LooseEdge {
  Point from;
  Point to;
  Corner style;  ///< All but its place in the plane.
  EdgeRole role = EdgeRole::outline;
  size_t entity = 0;  ///< The caller's number for the line, polyline or curve that it is part of.

  [[nodiscard]] bool is_outline() const { return role <= EdgeRole::confirmed; }
};

Curve curve_of(const LooseEdge& edge);

/// Appends a polyline's pieces, which take all but their ends and radii from `like`.
void add_edges(const Polyline& line, LooseEdge like, std::vector<LooseEdge>& edges);

}  // namespace weldcrack::mesh
