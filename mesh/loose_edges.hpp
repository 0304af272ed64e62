#pragma once

#include <algorithm>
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

/// Copies of a block, scaled and set in rows and columns along the axes.
struct BlockArray {
  Point scale{1, 1};
  int columns = 1;
  int rows = 1;
  Point spacing = {};

  [[nodiscard]] int count() const { return std::max(columns, 1) * std::max(rows, 1); }
  /// Puts the block's `base` at the place of the copy with this index.
  [[nodiscard]] Placement placement(int index, Point base) const {
    const int row = index / std::max(columns, 1);
    const Point place{(index % std::max(columns, 1)) * spacing.x, row * spacing.y};
    return Placement{{scale.x, 0}, {0, scale.y}, place}.after({.origin = -1 * base});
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
