#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

namespace weldcrack::mesh {

/// What an edge of the user's own section is. A `gap` is an unfused face within the body.
enum class EdgeKind { free, fixed, fixed_x, fixed_y, load, gap };

/// A corner of the user's own section, and the edge that leaves it.
struct Corner {
  double x;
  double y;
  EdgeKind edge = EdgeKind::free;
  /// On a load, x and y over the nominal stress. Unset: that stress, pulling square to the edge.
  std::optional<std::array<double, 2>> traction = {};
  /// Of the shorter arc to the next corner; 0 for a line.
  double radius = 0;
  /// Unset: anticlockwise, unless only the other way runs smoothly into a straight neighbour, or
  /// the whole loop is of arcs and runs that way.
  std::optional<bool> clockwise = {};
  /// Corners with one number close into a loop, in order. The largest loop is the outside and the
  /// others are holes. Two corners with no radius, or any whose edges are gaps, stay open as a gap.
  int loop = 0;
  std::string place = {};  ///< Where it stands in its file, for messages.
};

/// Edges of the user's own section, each named by x and y of a point on it. The point stands for
/// the whole straight edge or arc.
struct NamedEdges {
  std::vector<std::array<double, 2>> load_at = {};  ///< The nominal stress pulls square to these.
  std::vector<std::array<double, 2>> fixed_at = {};
};

}  // namespace weldcrack::mesh
