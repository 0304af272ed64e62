#pragma once

#include "core/messages.hpp"
#include "mesh/chains.hpp"
#include "mesh/corner.hpp"

namespace weldcrack::mesh {

/// The edges of one loop of corners.
struct Loop {
  Chain curves;
  std::vector<size_t> corners;  ///< The one that each curve leaves.
  bool is_gap = false;
};

/// What acts on an edge of this kind.
Side side_of(EdgeKind edge);

/// A point, as a message gives it.
std::string text_of(Point p);

/// A corner, as a message names it.
std::string place_of(std::span<const Corner> corners, size_t index);

/// Throws InputError with the corner in front.
[[noreturn]] void reject_corner(std::span<const Corner> corners, size_t index,
                                std::string_view cause);

/// Corners nearer than `same` count as one.
std::vector<Loop> loops_of(std::span<const Corner> corners, double same, Remarks& notes);

}  // namespace weldcrack::mesh
